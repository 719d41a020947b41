//! From characters to tokens. The many spellings of one thing end here.

use super::mistake::{Mistake, Span, excerpt};
use crate::text::formulas as words;

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Number(f64),
    Word(String),
    /// x with this subscript.
    Indexed(String),
    /// One character for each operator and bracket. `==` is `≡`, and `\frac` is `⁄`.
    Sign(char),
}

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
const SIGNS: &str = "+-*/^()[]{},;|‖<>≤≥≠=&!√Σ∏";
const LIBRARIES: &str = "np numpy math scipy stats special linalg random";
/// Signs of two characters.
#[rustfmt::skip]
const DIGRAPHS: [(&str, char); 14] = [
    ("**", '^'), (".*", '*'), ("./", '/'), (".^", '^'), ("<=", '≤'), (">=", '≥'), ("==", '≡'),
    ("!=", '≠'), ("~=", '≠'), ("<>", '≠'), ("&&", '&'), (r"\{", '{'), (r"\}", '}'), (r"\|", '‖'),
];
/// Each sign of the first text stands for the one at its place in the second.
const LOOK_ALIKES: [&str; 2] = ["×·⋅∙∗÷−∑Π∥∣⩽⩾∧¬", "*****/-Σ∏‖|≤≥&!"];
/// Pairs of a command and its sign.
const TEX_SIGNS: &str = "cdot * times * div / le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ lt < gt > sum Σ
    prod ∏ frac ⁄ dfrac ⁄ tfrac ⁄ vert | lvert | rvert | Vert ‖ lVert ‖ rVert ‖ land &";
const TEX_SIZES: &str =
    "left right big Big bigl bigr Bigl Bigr bigg quad qquad displaystyle limits";
const TEX_FONTS: &str = "mathrm mathbf mathbb mathcal mathit text operatorname";
/// What may follow Σ or ∏ and still mean every coordinate.
const WHOLE_RANGES: &str = "_{j=1}^{d} _{j=1}^d _{i=1}^{d} _{i=1}^d _{j} _{i} _j _i ⱼ ᵢ";

fn lists(list: &str, word: &str) -> bool {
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
        let found = lexer.next()?;
        if matches!(found[..], [Token::Sign('Σ' | '∏')]) {
            lexer.skip(r"\limits");
            WHOLE_RANGES.split(' ').find(|range| lexer.skip(range));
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
        while let Some(place) = alphabet.chars().position(|c| c == self.peek(0)) {
            digits.push(b"0123456789-"[place].into());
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
            let sign = Token::Sign(if power < 0.0 { '-' } else { '+' });
            return Ok(vec![Token::Sign('^'), sign, Token::Number(power.abs().min(f64::MAX))]);
        }
        self.at = start;
        if c.is_ascii_alphabetic() {
            return Ok(vec![self.word()?]);
        }
        self.at += 1;
        let mut look_alikes = LOOK_ALIKES[0].chars().zip(LOOK_ALIKES[1].chars());
        let c = look_alikes.find(|(given, _)| *given == c).map_or(c, |(_, sign)| sign);
        Ok(match c {
            '\\' => self.command().into_iter().collect(),
            '∞' => vec![Token::Word("inf".into())],
            _ if c.is_whitespace() || c == '$' => Vec::new(),
            _ if SIGNS.contains(c) => vec![Token::Sign(c)],
            'Α'..='ϵ' | 'µ' => vec![Token::Word(c.into())],
            _ => {
                let given = [("given", excerpt(self.text, start..self.at))];
                return Err(Mistake::new(start..self.at, words::CHARACTER, &given));
            }
        })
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
        Err(Mistake::new(start..self.at, phrase, &[("given", excerpt(self.text, start..self.at))]))
    }

    fn word(&mut self) -> Result<Token, Mistake> {
        let start = self.at;
        let mut word = self.take(|c| c.is_ascii_alphanumeric() || c == '_');
        let is_dotted = |lexer: &Self| lexer.peek(0) == '.' && lexer.peek(1).is_ascii_alphabetic();
        while is_dotted(self) && (lists(LIBRARIES, &word.to_lowercase()) || word == "norm") {
            self.at += 1;
            let member = self.take(|c| c.is_ascii_alphanumeric()).to_lowercase();
            // SciPy's uniform(1, 3) ends at 4, and NumPy's gamma takes a scale.
            if word == "random" || (word == "stats" && lists("uniform gamma", &member)) {
                let given = [("given", excerpt(self.text, start..self.at))];
                return Err(Mistake::new(start..self.at, words::LIBRARY, &given));
            }
            word = if word == "norm" { format!("norm.{member}") } else { member };
        }
        let end = std::mem::replace(&mut self.at, start + 1);
        if "xX".contains(self.text[start])
            && !self.sliders.contains(&word)
            && let Some(index) = self.subscript()
        {
            return Ok(Token::Indexed(index));
        }
        self.at = end;
        Ok(Token::Word(word))
    }

    fn subscript(&mut self) -> Option<String> {
        let closing = [("[", "]"), ("_{", "}")].into_iter().find(|(open, _)| self.skip(open));
        if let Some((_, close)) = closing {
            let index = self.take(|c| c != ']' && c != '}');
            return Some(if self.skip(close) { index.trim().into() } else { String::new() });
        }
        if self.skip("ⱼ") || self.skip("ᵢ") {
            return Some("j".into());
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
                    return Some(Token::Word(word));
                }
            }
            self.at = start;
            return None;
        }
        match sign_of_command(&name) {
            Some(sign) => Some(Token::Sign(sign)),
            None if name.is_empty() => Some(Token::Sign('\\')),
            None if lists(TEX_SIZES, &name) => None,
            None => Some(Token::Word(name.replace("infty", "inf").replace("Phi", "Φ"))),
        }
    }
}
