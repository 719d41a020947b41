//! For the build script: turns prose with TeX in it into HTML and MathML.
//!
//! `$…$` stands within a sentence. `$$…$$` has a line of its own, which may break at each `\\`.
//! `@name@` within either is a number that the page puts in.

fn mathml(tex: &str, style: &str) -> String {
    let names: Vec<_> = tex.split('@').skip(1).step_by(2).collect();
    let marked = names.iter().fold(tex.to_string(), |tex, name| {
        tex.replace(&format!("@{name}@"), &format!("{{\\text{{slot{name}}}}}"))
    });
    // A comma ends one formula, and the next should stand apart.
    let marked = if marked.trim_end().ends_with(',') { marked + r"\;\;" } else { marked };
    let converted = dimscope_tex::mathml(&marked, false);
    let converted = converted.unwrap_or_else(|mistake| panic!("{tex}: {mistake}"));
    names.iter().fold(converted.replace("<math>", &format!("<math{style}>")), |markup, name| {
        markup.replace(&format!("<mtext>slot{name}</mtext>"), &format!("{{{name}}}"))
    })
}

pub fn typeset(text: &str) -> String {
    let mut markup = String::new();
    for (part, is_display) in text.split("$$").zip([false, true].into_iter().cycle()) {
        if is_display {
            let pieces = part.split(r"\\").map(|tex| mathml(tex, r#" displaystyle="true""#));
            markup += &format!(r#"<p class="formula">{}</p>"#, pieces.collect::<String>());
        } else if !part.trim().is_empty() {
            let pieces = part.trim().split('$').zip([false, true].into_iter().cycle());
            let pieces =
                pieces.map(|(piece, is_tex)| if is_tex { mathml(piece, "") } else { piece.into() });
            markup += &format!("<p>{}</p>", pieces.collect::<String>());
        }
    }
    markup
}
