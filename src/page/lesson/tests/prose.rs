//! What a lesson's Markdown and TeX can become.

use crate::lesson::{Node, inline, mathml, paragraphs};

/// As `tag[href](children)`, with TeX in ⟨⟩.
fn outline(nodes: &[Node]) -> String {
    let one = |node: &Node| match node {
        Node::Text(text) => text.clone(),
        Node::Tex { source, .. } => format!("⟨{source}⟩"),
        Node::Element { tag, attributes, children } => {
            let shown = attributes.iter().filter(|(name, _)| matches!(*name, "href" | "style"));
            let shown: String = shown.map(|(_, value)| format!("[{value}]")).collect();
            format!("{tag}{shown}({})", outline(children))
        }
    };
    nodes.iter().map(one).collect()
}

#[test]
fn emphasis_lists_links_and_tex_are_kept() {
    for (markdown, expected) in [
        ("*a* **b** `c`\nd", "p(em(a) strong(b) code(c) d)"),
        ("- a\n- b\n\n3. c", "ul(li(a)li(b))ol(li(c))"),
        ("[a](https://a.org/x)", "p(a[https://a.org/x](a))"),
        (
            "See (https://a.org/b_(c)), or https://d.org.",
            "p(See (a[https://a.org/b_(c)](https://a.org/b_(c))), or a[https://d.org](https://d.org).)",
        ),
        (r"$a_1 * b_2 * c$ costs $5 or $6", "p(⟨a_1 * b_2 * c⟩ costs $5 or $6)"),
    ] {
        assert_eq!(outline(&paragraphs(markdown)), expected);
    }
    for line in ["1. Why?", "> 3", "In C #", "# 1"] {
        assert_eq!(outline(&inline(line)), line);
    }
}

#[test]
fn html_images_and_other_links_stay_as_they_were_typed() {
    for text in [
        "<script>alert(1)</script>",
        "a <img src=\"https://a.org/x.png\" onerror=alert(1)> b",
        "![a *b*](https://a.org/x.png)",
        "[a](javascript:alert(1)) [b](http://a.org) [c](data:text/html,x) [d](//a.org) [e](#d=2)",
        "<javascript:alert(1)> <a@b.org> <!-- note -->",
        "[a](&#106;avascript:alert(1))",
    ] {
        assert_eq!(outline(&paragraphs(text)), format!("p({text})"));
    }
}

#[test]
fn deep_nesting_keeps_its_text_and_does_not_overflow_the_stack() {
    for (opening, depth) in
        [">", "- ", "*a "].into_iter().flat_map(|one| [(one, 400), (one, 30_000)])
    {
        let text = format!("{}end{}", opening.repeat(depth), " a*".repeat(depth));
        assert!(paragraphs(&text).iter().map(Node::plain).collect::<String>().contains("end"));
    }
}

#[test]
fn only_mathml_that_draws_gets_through() {
    let markup = r#"<math href="x"><mi onclick="x" style="color:#f00;position:fixed;border-image:url(x)">&lt;b&gt;</mi><script>a</script><mspace/></math>"#;
    assert_eq!(outline(&mathml(markup).unwrap()), "math(mi[color:#f00](<b>)mrow(a)mspace())");
    assert_eq!(mathml("<math><<"), None);
}

#[test]
fn a_text_of_thousands_of_formulas_or_cells_stays_as_it_was_typed() {
    let table = format!("{}\n{}\n{}", "|a".repeat(300), "|-".repeat(300), "|x\n".repeat(300));
    for text in ["$x$ ".repeat(5000), table] {
        assert_eq!(outline(&paragraphs(&text)), format!("pre({text})"));
    }
}
