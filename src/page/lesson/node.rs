//! Formatted text as a tree. Every tag and attribute name is a constant of ours, so whatever a
//! lesson says can only be text or an attribute's value.

/// Deeper elements give up their tags and keep their text.
const MOST_DEPTH: usize = 48;

pub type Attributes = Vec<(&'static str, String)>;

#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    Text(String),
    Tex { source: String, is_display: bool },
    Element { tag: &'static str, attributes: Attributes, children: Vec<Node> },
}

struct Open {
    /// `None` if only its children are kept.
    tag: Option<&'static str>,
    attributes: Attributes,
    /// Where its children begin among the builder's nodes.
    start: usize,
}

/// Builds a tree from starts and ends, however badly they are nested.
#[derive(Default)]
pub struct Builder {
    nodes: Vec<Node>,
    open: Vec<Open>,
}

impl Builder {
    pub fn start(&mut self, tag: Option<&'static str>, attributes: Attributes) {
        let tag = tag.filter(|_| self.open.len() < MOST_DEPTH);
        self.open.push(Open { tag, attributes, start: self.nodes.len() });
    }

    pub fn add_attribute(&mut self, name: &'static str, value: String) {
        if let Some(open) = self.open.last_mut() {
            open.attributes.push((name, value));
        }
    }

    pub fn end(&mut self) {
        if let Some(Open { tag: Some(tag), attributes, start }) = self.open.pop() {
            let children = self.nodes.split_off(start);
            self.nodes.push(Node::Element { tag, attributes, children });
        }
    }

    pub fn add(&mut self, node: Node) {
        self.nodes.push(node);
    }

    pub fn add_text(&mut self, text: &str) {
        let has_a_sibling = self.open.last().is_none_or(|open| open.start < self.nodes.len());
        match self.nodes.last_mut() {
            Some(Node::Text(before)) if has_a_sibling => *before += text,
            _ => self.nodes.push(Node::Text(text.into())),
        }
    }

    pub fn finish(mut self) -> Vec<Node> {
        while !self.open.is_empty() {
            self.end();
        }
        self.nodes
    }
}

impl Node {
    /// Its text, with TeX as it was typed.
    pub fn plain(&self) -> String {
        match self {
            Self::Text(text) | Self::Tex { source: text, .. } => text.clone(),
            Self::Element { children, .. } => children.iter().map(Self::plain).collect(),
        }
    }
}
