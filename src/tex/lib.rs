//! TeX as MathML. The page's build uses it, and a browser loads it when a lesson has a formula.

use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};

/// The parser recurses, so a formula's length must bound its depth.
const MOST_CHARACTERS: usize = 2000;

/// A `<math>` element, or what is wrong with the TeX.
pub fn mathml(tex: &str, is_display: bool) -> Result<String, String> {
    if tex.chars().count() > MOST_CHARACTERS {
        return Err(format!("A formula may have at most {MOST_CHARACTERS} characters."));
    }
    let converter = LatexToMathML::new(MathCoreConfig::default()).expect("it has no macros");
    let display = if is_display { MathDisplay::Block } else { MathDisplay::Inline };
    let converted = converter.convert_with_local_counter(tex, display);
    // Chromium centres an accent by its width, which a combining one lacks.
    Ok(converted.map_err(|error| error.error_message())?.replace('\u{302}', "\u{2C6}"))
}

#[cfg(test)]
mod tests {
    use super::mathml;

    #[test]
    fn a_formula_becomes_mathml_and_a_mistake_is_named() {
        assert_eq!(mathml("x^2", false).unwrap(), "<math><msup><mi>x</mi><mn>2</mn></msup></math>");
        assert!(mathml("x", true).unwrap().starts_with(r#"<math display="block">"#));
        assert!(mathml(r"\nosuch", false).unwrap_err().contains("nosuch"));
        assert!(mathml(&"{".repeat(100_000), false).unwrap_err().contains("2000 characters"));
    }
}
