//! A lesson's Markdown as nodes. HTML, images and links other than `https` stay as they were typed.

use super::node::{Attributes, Builder, Node};
use pulldown_cmark::{Event, Options, Parser, Tag};

/// Some thirty pages of prose. A text of more pieces would freeze the page, and stays as it was typed.
const MOST_PIECES: usize = 3000;
const SECURE: &str = "https://";
/// What ends a sentence, and so not the address in it.
const AFTER_AN_ADDRESS: &[char] = &['.', ',', ';', ':', '!', '?', '"', '\'', '”', '’', '»', '>'];

pub fn paragraphs(markdown: &str) -> Vec<Node> {
    let options = Options::ENABLE_MATH | Options::ENABLE_TABLES;
    let events: Vec<_> =
        Parser::new_ext(markdown, options).into_offset_iter().take(MOST_PIECES).collect();
    if events.len() == MOST_PIECES {
        let children = vec![Node::Text(markdown.into())];
        return vec![Node::Element { tag: "pre", attributes: Vec::new(), children }];
    }
    let mut events = events.into_iter();
    let mut tree = Builder::default();
    while let Some((event, source)) = events.next() {
        match event {
            Event::Start(tag) => match element(&tag) {
                Some((name, attributes)) => tree.start(name, attributes),
                None => {
                    tree.add_text(markdown.get(source.clone()).unwrap_or_default());
                    events.find(|(event, range)| {
                        *event == Event::End(tag.to_end()) && *range == source
                    });
                }
            },
            Event::End(_) => tree.end(),
            Event::Text(text) | Event::Html(text) | Event::InlineHtml(text) => tree.add_text(&text),
            Event::Code(text) => {
                tree.start(Some("code"), Vec::new());
                tree.add_text(&text);
                tree.end();
            }
            Event::InlineMath(tex) => {
                tree.add(Node::Tex { source: tex.to_string(), is_display: false })
            }
            Event::DisplayMath(tex) => {
                tree.add(Node::Tex { source: tex.to_string(), is_display: true })
            }
            Event::SoftBreak => tree.add_text(" "),
            Event::HardBreak => {
                tree.start(Some("br"), Vec::new());
                tree.end();
            }
            Event::Rule | Event::FootnoteReference(_) | Event::TaskListMarker(_) => {}
        }
    }
    tree.finish().into_iter().flat_map(with_addresses_linked).collect()
}

/// One line, in which `1.` or `>` begins no list and no quotation.
pub fn inline(markdown: &str) -> Vec<Node> {
    // The closing mark keeps a last `#` of the text from being taken for one.
    let heading = paragraphs(&format!("# {} #", markdown.replace('\n', " ")));
    let children = |node| match node {
        Node::Element { children, .. } => children,
        other => vec![other],
    };
    heading.into_iter().flat_map(children).collect()
}

pub fn plain_text(markdown: &str) -> String {
    inline(markdown).iter().map(Node::plain).collect()
}

/// `None` for what stays as it was typed, and no name for what only holds other things.
fn element(tag: &Tag) -> Option<(Option<&'static str>, Attributes)> {
    let directed = |name| Some((Some(name), vec![("dir", "auto".into())]));
    let bare = |name| Some((Some(name), Vec::new()));
    match tag {
        Tag::Paragraph | Tag::HtmlBlock => directed("p"),
        // A real heading could pass for a step, or for a part of the page.
        Tag::Heading { .. } => {
            Some((Some("p"), vec![("dir", "auto".into()), ("class", "subheading".into())]))
        }
        Tag::BlockQuote(_) => directed("blockquote"),
        Tag::List(None) => directed("ul"),
        Tag::List(Some(first)) => {
            Some((Some("ol"), vec![("dir", "auto".into()), ("start", first.to_string())]))
        }
        Tag::Table(_) => directed("table"),
        Tag::TableHead => Some((Some("tr"), vec![("class", "subheading".into())])),
        Tag::TableRow => bare("tr"),
        Tag::TableCell => bare("td"),
        Tag::CodeBlock(_) => bare("pre"),
        Tag::Item => bare("li"),
        Tag::Emphasis => bare("em"),
        Tag::Strong => bare("strong"),
        Tag::Link { dest_url, .. } => Some((Some("a"), anchor(dest_url)?)),
        Tag::Image { .. } => None,
        _ => Some((None, Vec::new())),
    }
}

/// Its title shows where it goes, whatever its text says.
fn anchor(address: &str) -> Option<Attributes> {
    let is_secure = address.get(..SECURE.len())?.eq_ignore_ascii_case(SECURE);
    (is_secure && address.len() > SECURE.len()).then(|| {
        vec![
            ("href", address.into()),
            ("title", address.into()),
            ("target", "_blank".into()),
            ("rel", "noopener noreferrer".into()),
        ]
    })
}

fn with_addresses_linked(node: Node) -> Vec<Node> {
    match node {
        Node::Element { tag, attributes, children } if !matches!(tag, "a" | "code" | "pre") => {
            let children = children.into_iter().flat_map(with_addresses_linked).collect();
            vec![Node::Element { tag, attributes, children }]
        }
        Node::Text(text) => linked(&text),
        other => vec![other],
    }
}

/// Only an address that begins a word, so that one within HTML or an image stays text.
fn linked(text: &str) -> Vec<Node> {
    let mut tree = Builder::default();
    for word in text.split_inclusive(char::is_whitespace) {
        let start = usize::from(word.starts_with('('));
        let mut address = word[start..].trim_end().trim_end_matches(AFTER_AN_ADDRESS);
        if address.matches(')').count() > address.matches('(').count() {
            address = address.strip_suffix(')').unwrap_or(address);
        }
        let Some(attributes) = anchor(address) else {
            tree.add_text(word);
            continue;
        };
        tree.add_text(&word[..start]);
        tree.add(Node::Element {
            tag: "a",
            attributes,
            children: vec![Node::Text(address.into())],
        });
        tree.add_text(&word[start + address.len()..]);
    }
    tree.finish()
}

/// The first stretch of text that has a `$` and then a command or a script, and so was meant as TeX.
pub fn unread_tex(nodes: &[Node]) -> Option<&str> {
    nodes.iter().find_map(|node| match node {
        Node::Text(text) => {
            Some(&text[text.find('$')?..]).filter(|rest| rest.contains(['\\', '^', '{']))
        }
        Node::Element { tag, children, .. } if !matches!(*tag, "code" | "pre") => {
            unread_tex(children)
        }
        _ => None,
    })
}
