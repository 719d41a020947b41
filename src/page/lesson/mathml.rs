//! The typesetter's MathML as nodes. Its input was a stranger's, so its output is not trusted.

use super::node::{Builder, Node};
use xmlparser::{ElementEnd, Token, Tokenizer};

const TAGS: [&str; 25] = [
    "math",
    "menclose",
    "merror",
    "mfrac",
    "mi",
    "mmultiscripts",
    "mn",
    "mo",
    "mover",
    "mpadded",
    "mphantom",
    "mprescripts",
    "mroot",
    "mrow",
    "mspace",
    "msqrt",
    "msub",
    "msubsup",
    "msup",
    "mtable",
    "mtd",
    "mtext",
    "mtr",
    "munder",
    "munderover",
];
const ATTRIBUTES: [&str; 22] = [
    "accent",
    "accentunder",
    "columnspan",
    "depth",
    "display",
    "displaystyle",
    "fence",
    "form",
    "height",
    "largeop",
    "linethickness",
    "lspace",
    "mathvariant",
    "maxsize",
    "minsize",
    "movablelimits",
    "notation",
    "rspace",
    "scriptlevel",
    "stretchy",
    "symmetric",
    "width",
];
/// The starts of their names.
const STYLES: [&str; 7] =
    ["border", "color", "justify-items", "margin-left", "math-", "padding", "text-align"];

/// `None` if it is not well formed.
pub fn mathml(markup: &str) -> Option<Vec<Node>> {
    let known = |names: &[&'static str], name: &str| names.iter().copied().find(|own| *own == name);
    let mut tree = Builder::default();
    for token in Tokenizer::from_fragment(markup, 0..markup.len()) {
        match token.ok()? {
            Token::ElementStart { local, .. } => {
                tree.start(Some(known(&TAGS, &local).unwrap_or("mrow")), Vec::new());
            }
            Token::Attribute { local, value, .. } if local.as_str() == "style" => {
                tree.add_attribute("style", harmless_styles(&value));
            }
            Token::Attribute { local, value, .. } => {
                known(&ATTRIBUTES, &local)
                    .inspect(|name| tree.add_attribute(name, value.to_string()));
            }
            Token::ElementEnd { end: ElementEnd::Close(..) | ElementEnd::Empty, .. } => tree.end(),
            Token::Text { text } => tree.add_text(&unescaped(&text)),
            _ => {}
        }
    }
    Some(tree.finish())
}

fn harmless_styles(styles: &str) -> String {
    let is_harmless = |style: &&str| {
        let is_plain = |c: char| c.is_ascii_alphanumeric() || " :.,-#%".contains(c);
        STYLES.iter().any(|name| style.starts_with(name))
            && style.replace("rgb(", "").trim_end_matches(')').chars().all(is_plain)
    };
    styles.split(';').map(str::trim).filter(is_harmless).collect::<Vec<_>>().join(";")
}

fn unescaped(text: &str) -> String {
    [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&amp;", "&")]
        .into_iter()
        .fold(text.into(), |text: String, (entity, character)| text.replace(entity, character))
}
