//! A place among the tokens, and what to say when the next one does not fit.

use super::mistake::{Mistake, Span, excerpt};
use super::names::KEYWORDS;
use super::token::Token;
use crate::text::{Phrase, formulas as words};

pub struct Cursor<'a> {
    pub text: &'a [char],
    pub tokens: Vec<(Token, Span)>,
    pub at: usize,
}

impl Cursor<'_> {
    pub fn peek(&self) -> Option<&Token> {
        self.tokens.get(self.at).map(|(token, _)| token)
    }

    pub fn sign_at(&self, place: usize) -> Option<char> {
        match &self.tokens.get(place)?.0 {
            Token::Sign(sign) => Some(*sign),
            Token::Word(word) => {
                let keyword = KEYWORDS.iter().position(|known| known.eq_ignore_ascii_case(word));
                Some(['&', '∨', '!'][keyword?])
            }
            _ => None,
        }
    }

    pub fn is_at(&self, signs: &str) -> bool {
        self.sign_at(self.at).is_some_and(|sign| signs.contains(sign))
    }

    /// Passes the next token if it is one of these signs.
    pub fn eat(&mut self, signs: &str) -> Option<char> {
        let sign = self.sign_at(self.at).filter(|sign| signs.contains(*sign))?;
        self.at += 1;
        Some(sign)
    }

    /// Of the next token, or the end of the text.
    pub fn span(&self) -> Span {
        let end = self.text.len();
        self.tokens.get(self.at).map_or(end..end, |(_, span)| span.clone())
    }

    /// From the token at this place to the last one passed.
    pub fn span_from(&self, first: usize) -> Span {
        self.tokens[first].1.start..self.tokens[self.at.max(first + 1) - 1].1.end
    }

    pub fn quote(&self, span: Span) -> String {
        excerpt(self.text, span)
    }

    /// A phrase about the text in this span.
    pub fn mistake(&self, span: Span, phrase: Phrase) -> Mistake {
        Mistake::new(span.clone(), phrase, &[("given", self.quote(span))])
    }

    pub fn two_readings(&self, span: Span, one: String, other: String) -> Mistake {
        let slots = [("given", self.quote(span.clone())), ("one", one), ("other", other)];
        Mistake::new(span, words::TWO_READINGS, &slots)
    }

    /// After a value, a bar opens |…| if the bars pair off before the next comparison. Otherwise
    /// it is "or".
    pub fn bar_opens(&self) -> bool {
        let signs = (self.at..self.tokens.len()).map(|place| self.sign_at(place));
        let leading = signs.clone().take_while(|sign| *sign == Some('|')).count();
        let (mut bars, mut depth) = (0, 0);
        for sign in signs.flatten().take_while(|sign| !"<>≤≥≡≠&∨!".contains(*sign)) {
            depth += i32::from("([{".contains(sign)) - i32::from(")]}".contains(sign));
            if depth < 0 || (depth == 0 && sign == ',') {
                break;
            }
            bars += usize::from(depth == 0 && sign == '|');
        }
        (1..=2).contains(&leading) && bars > leading && bars.is_multiple_of(2)
    }

    /// A comma between digits, among the tokens at these places.
    pub fn decimal_comma(&self, places: Span) -> Option<Mistake> {
        places.rev().find_map(|place| match self.tokens.get(place.checked_sub(1)?..place + 2)? {
            [(Token::Number(_), whole), (Token::Sign(','), _), (Token::Number(_), rest)]
                if whole.end + 1 == rest.start =>
            {
                let [a, b] = [whole, rest].map(|span| self.quote(span.clone()));
                let slots = [("whole", a), ("rest", b)];
                let is_group = rest.len() == 3 && self.text[whole.start] != '0';
                let phrase = if is_group { words::COMMA_GROUP } else { words::COMMA };
                Some(Mistake::new(whole.start..rest.end, phrase, &slots))
            }
            _ => None,
        })
    }

    /// For a token that cannot follow a value.
    pub fn stray(&self) -> Mistake {
        let phrase = match self.sign_at(self.at) {
            Some(')' | ']' | '}') => words::UNOPENED,
            Some('=') => words::EQUALS,
            Some('!') => words::FACTORIAL,
            None => words::NO_OPERATOR,
            _ => words::STRAY,
        };
        let comma = self.decimal_comma(self.at..self.at + 1);
        comma.unwrap_or_else(|| self.mistake(self.span(), phrase))
    }

    /// For a place that needs a value and has none.
    pub fn missing(&self) -> Mistake {
        match self.tokens.last() {
            None => self.mistake(self.span(), words::EMPTY),
            Some((_, last)) if self.peek().is_none() => {
                self.mistake(last.clone(), words::NOTHING_AFTER)
            }
            _ => self.mistake(self.span(), words::NOTHING_BEFORE),
        }
    }

    /// Passes the partner of the bracket at this place.
    pub fn close(&mut self, opening: usize) -> Result<(), Mistake> {
        let partner = match self.sign_at(opening) {
            Some('[') => "]",
            Some('{') => "}",
            Some('|') => "|",
            Some('‖') => "‖",
            _ => ")",
        };
        if self.eat(partner).is_some() {
            return Ok(());
        }
        if self.peek().is_some() && !self.is_at(")]};") {
            return Err(self.stray());
        }
        let span = self.tokens[opening].1.clone();
        let slots = [("given", self.quote(span.clone())), ("partner", partner.into())];
        Err(Mistake::new(span, words::UNCLOSED, &slots))
    }
}
