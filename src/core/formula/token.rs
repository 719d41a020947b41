//! From characters to tokens. The many spellings of one thing end here.

use super::mistake::{Mistake, Span, excerpt};
use crate::text::{Phrase, formulas as words};

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Number(f64),
    Word(String),
    /// x with this subscript.
    Indexed(String),
    /// After Σ or ∏: this index runs over every coordinate.
    Range(char),
    /// One character for each operator and bracket. `==` is `≡`, `\frac` is `⁄`, and the positive
    /// part is `₊`.
    Sign(char),
}

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
const SIGNS: &str = "+-*/^()[]{},;|‖<>≤≥≠=&!√Σ∏₊";
const LIBRARIES: &str = "np numpy math scipy stats special linalg random";
const SCIPYS_OWN: &str = "uniform gamma expon lognorm";
/// Signs of several characters.
#[rustfmt::skip]
const DIGRAPHS: [(&str, char); 17] = [
    ("**", '^'), (".*", '*'), ("./", '/'), (".^", '^'), ("<=", '≤'), (">=", '≥'), ("==", '≡'),
    ("!=", '≠'), ("~=", '≠'), ("<>", '≠'), ("&&", '&'), (r"\{", '{'), (r"\}", '}'), (r"\|", '‖'),
    ("^{+}", '₊'), ("_{+}", '₊'), ("_+", '₊'),
];
/// Each sign of the first text stands for the one at its place in the second.
const LOOK_ALIKES: [&str; 2] = ["×·⋅∙∗÷−–∑Π∥∣⩽⩾∧¬⁺", "*****/--Σ∏‖|≤≥&!₊"];
/// Pairs of a command and its sign.
const TEX_SIGNS: &str = "cdot * times * div / le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ lt < gt > sum Σ
    prod ∏ frac ⁄ dfrac ⁄ tfrac ⁄ vert | lvert | rvert | Vert ‖ lVert ‖ rVert ‖ land &";
const TEX_SIZES: &str =
    "left right big Big bigl bigr Bigl Bigr bigg quad qquad displaystyle limits";
const TEX_FONTS: &str = "mathrm mathbf mathbb mathcal mathit text operatorname";

pub fn lists(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

fn sign_of_command(name: &str) -> Option<char> {
    let mut entries = TEX_SIGNS.split_whitespace();
    loop {
        let (command, sign) = entries.next().zip(entries.next())?;
        if command == name {
            return sign.chars().next();
        }
    }
}

struct Lexer<'a> {
    text: &'a [char],
    sliders: &'a [String],
    at: usize,
}

pub fn tokens(text: &[char], sliders: &[String]) -> Result<Vec<(Token, Span)>, Mistake> {
    let (mut lexer, mut all) = (Lexer { text, sliders, at: 0 }, Vec::new());
    while lexer.at < text.len() {
        let start = lexer.at;
        let mut found = lexer.next()?;
        if matches!(found[..], [Token::Sign('Σ' | '∏')]) {
            found.extend(lexer.range()?);
        }
        all.extend(found.into_iter().map(|token| (token, start..lexer.at)));
    }
    Ok(all)
}

impl Lexer<'_> {
    fn peek(&self, ahead: usize) -> char {
        self.text.get(self.at + ahead).copied().unwrap_or(' ')
    }

    fn is_at(&self, spelling: &str) -> bool {
        spelling.chars().enumerate().all(|(ahead, c)| self.peek(ahead) == c)
    }

    fn skip(&mut self, spelling: &str) -> bool {
        let is_here = self.is_at(spelling);
        self.at += if is_here { spelling.chars().count() } else { 0 };
        is_here
    }

    fn take(&mut self, wanted: fn(char) -> bool) -> String {
        let run: String = self.text[self.at..].iter().take_while(|c| wanted(**c)).collect();
        self.at += run.chars().count();
        run
    }

    /// Raised or lowered digits, as plain ones.
    fn take_digits_of(&mut self, alphabet: &str) -> String {
        let mut digits = String::new();
        while let Some(position) = alphabet.chars().position(|c| c == self.peek(0)) {
            digits.push(b"0123456789-"[position].into());
            self.at += 1;
        }
        digits
    }

    fn next(&mut self) -> Result<Vec<Token>, Mistake> {
        let (start, c) = (self.at, self.peek(0));
        if let Some((_, sign)) = DIGRAPHS.iter().find(|(spelling, _)| self.skip(spelling)) {
            return Ok(vec![Token::Sign(*sign)]);
        }
        if c.is_ascii_digit() || (c == '.' && self.peek(1).is_ascii_digit()) {
            return Ok(vec![self.number()?]);
        }
        if let Ok(power) = self.take_digits_of(SUPERSCRIPTS).parse::<f64>() {
            let signs = if power < 0.0 { "^-" } else { "^" }.chars().map(Token::Sign);
            return Ok(signs.chain([Token::Number(power.abs().min(f64::MAX))]).collect());
        }
        self.at = start;
        if let Some((name, sign)) = [("sum_", 'Σ'), ("prod_", '∏')]
            .into_iter()
            .find(|(name, _)| self.is_at(name) && "{ij".contains(self.peek(name.len())))
        {
            self.at += name.len() - 1;
            return Ok(vec![Token::Sign(sign)]);
        }
        if c.is_ascii_alphabetic() {
            return Ok(vec![self.word()?]);
        }
        self.at += 1;
        let mut look_alikes = LOOK_ALIKES[0].chars().zip(LOOK_ALIKES[1].chars());
        let c = look_alikes.find(|(given, _)| *given == c).map_or(c, |(_, sign)| sign);
        Ok(match c {
            '\\' if self.skip("int") => return Err(self.mistake(start, words::DIFFERENTIAL)),
            '\\' => self.command().into_iter().collect(),
            '∞' => vec![Token::Word("inf".into())],
            _ if c.is_whitespace() || c == '$' => Vec::new(),
            _ if SIGNS.contains(c) => vec![Token::Sign(c)],
            'Α'..='ϵ' | 'µ' => vec![Token::Word(c.into())],
            '∫' => return Err(self.mistake(start, words::DIFFERENTIAL)),
            '∈' => return Err(self.mistake(start, words::INTERVAL)),
            '%' => return Err(self.mistake(start, words::PERCENT)),
            '_' => return Err(self.mistake(start, words::SUBSCRIPT)),
            '\'' => return Err(self.mistake(start, words::PRIME)),
            '?' => return Err(self.mistake(start, words::CHOICE)),
            _ => return Err(self.mistake(start, words::CHARACTER)),
        })
    }

    /// About the text from `start` to here.
    fn mistake(&self, start: usize, phrase: Phrase) -> Mistake {
        Mistake::new(start..self.at, phrase, &[("given", excerpt(self.text, start..self.at))])
    }

    /// A subscript or a superscript of TeX, without its spaces, if one starts with this sign.
    fn script(&mut self, sign: &str) -> Option<String> {
        if !self.skip(sign) {
            return None;
        }
        if self.skip("{") {
            let inside = self.take(|c| c != '}');
            self.skip("}");
            return Some(inside.replace(' ', ""));
        }
        let only = self.peek(0);
        self.at = self.text.len().min(self.at + 1);
        Some(only.into())
    }

    /// What follows Σ or ∏. Only the range of all the coordinates can be read.
    fn range(&mut self) -> Result<Option<Token>, Mistake> {
        self.skip(r"\limits");
        let start = self.at;
        if let Some(index) = self.lowered_index() {
            return Ok(Some(Token::Range(index)));
        }
        let (early_top, bottom) = (self.script("^"), self.script("_"));
        let top = early_top.or_else(|| self.script("^"));
        if bottom.is_none() && top.is_none() {
            return Ok(None);
        }
        let index = bottom.and_then(|bottom| bottom.trim_end_matches("=1").parse::<char>().ok());
        match index.filter(|index| index.is_ascii_alphabetic() && !"dxX".contains(*index)) {
            Some(index) if top.is_none_or(|top| top == "d") => Ok(Some(Token::Range(index))),
            _ => Err(self.mistake(start, words::RANGE)),
        }
    }

    fn lowered_index(&mut self) -> Option<char> {
        [("ᵢ", 'i'), ("ⱼ", 'j')].into_iter().find(|(lowered, _)| self.skip(lowered)).map(|it| it.1)
    }

    fn number(&mut self) -> Result<Token, Mistake> {
        let start = self.at;
        let digits = self.take(|c| c.is_ascii_digit() || c == '.');
        let signed = usize::from("+-".contains(self.peek(1)));
        if "eE".contains(self.peek(0)) && self.peek(1 + signed).is_ascii_digit() {
            self.at += 1 + signed;
            self.take(|c| c.is_ascii_digit());
        }
        let is_zero = digits.trim_matches(['0', '.']).is_empty();
        let phrase = match self.text[start..self.at].iter().collect::<String>().parse::<f64>() {
            Ok(number) if number.is_normal() || is_zero => return Ok(Token::Number(number)),
            Ok(_) => words::NUMBER_RANGE,
            Err(_) => words::NUMBER,
        };
        Err(self.mistake(start, phrase))
    }

    fn word(&mut self) -> Result<Token, Mistake> {
        let start = self.at;
        let mut word = self.take(|c| c.is_ascii_alphanumeric() || c == '_');
        let is_dotted = |lexer: &Self| lexer.peek(0) == '.' && lexer.peek(1).is_ascii_alphabetic();
        while is_dotted(self) && (lists(LIBRARIES, &word.to_lowercase()) || word == "norm") {
            self.at += 1;
            let member = self.take(|c| c.is_ascii_alphanumeric()).to_lowercase();
            // SciPy's uniform(1, 3) ends at 4, and NumPy's gamma takes a scale.
            if word == "random" || (word == "stats" && lists(SCIPYS_OWN, &member)) {
                return Err(self.mistake(start, words::LIBRARY));
            }
            word = if word == "norm" { format!("norm.{member}") } else { member };
        }
        // R's as.numeric and lower.tail are one name each.
        if word.len() > 1 && is_dotted(self) {
            self.take(|c| c.is_ascii_alphanumeric() || c == '.');
            return Err(self.mistake(start, words::DOTTED));
        }
        let end = std::mem::replace(&mut self.at, start + 1);
        if "xX".contains(self.text[start])
            && !self.sliders.contains(&word)
            && let Some(index) = self.subscript()
        {
            return Ok(Token::Indexed(index));
        }
        // The `_` of `x_+` belongs to the sign.
        let leaves_a_sign = word.ends_with('_') && self.text.get(end) == Some(&'+');
        if word == "Pr" && self.text.get(end) == Some(&'(') {
            word.pop();
        }
        self.at = end - usize::from(leaves_a_sign);
        word.truncate(word.len() - usize::from(leaves_a_sign));
        Ok(Token::Word(word))
    }

    fn subscript(&mut self) -> Option<String> {
        let closing = [("[", "]"), ("_{", "}")].into_iter().find(|(open, _)| self.skip(open));
        if let Some((_, close)) = closing {
            let index = self.take(|c| c != ']' && c != '}');
            return Some(if self.skip(close) { index.trim().into() } else { String::new() });
        }
        if let Some(index) = self.lowered_index() {
            return Some(index.into());
        }
        if self.is_at("_+") {
            return None;
        }
        let is_lowered = self.skip("_");
        let digits = self.take(|c| c.is_ascii_digit()) + &self.take_digits_of(SUBSCRIPTS);
        match digits.is_empty() {
            true => is_lowered.then(|| self.take(|c| c.is_ascii_alphabetic())),
            false => Some(digits),
        }
    }

    /// What follows a backslash. Spaces, sizes and fonts mean nothing here.
    fn command(&mut self) -> Option<Token> {
        let name = self.take(|c| c.is_ascii_alphabetic());
        if name.is_empty() && self.at < self.text.len() && ",;:! ()[]".contains(self.peek(0)) {
            self.at += 1;
            return None;
        }
        if lists(TEX_FONTS, &name) {
            let start = self.at;
            if self.skip("{") {
                let word = self.take(|c| c.is_ascii_alphabetic());
                if !word.is_empty() && self.skip("}") {
                    // An upright d is a differential.
                    let is_differential = word == "d" && name != "mathit";
                    return Some(Token::Word(if is_differential { "dx".into() } else { word }));
                }
            }
            self.at = start;
            return None;
        }
        match sign_of_command(&name) {
            Some(sign) => Some(Token::Sign(sign)),
            None if name.is_empty() => Some(Token::Sign('\\')),
            None if lists(TEX_SIZES, &name) => None,
            None => Some(Token::Word(
                name.replace("infty", "inf").replace("Phi", "Φ").replace("Pr", "P"),
            )),
        }
    }
}
