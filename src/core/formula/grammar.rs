//! The grammar, by recursive descent from the loosest operator to the tightest.

use super::calls::{Argument, Call};
use super::cursor::Cursor;
use super::family::Family;
use super::leaves::Vocabulary;
use super::mistake::Mistake;
use super::names::{function, letter};
use super::operation::Op;
use super::token::Token;
use super::tree::{Head, Tree};
use crate::text::formulas as words;

const DEEPEST: usize = 64;
const OPENERS: &str = "([{";
pub const RELATIONS: [(char, Op); 6] = [
    ('<', Op::Less),
    ('≤', Op::AtMost),
    ('>', Op::Greater),
    ('≥', Op::AtLeast),
    ('≡', Op::Equal),
    ('≠', Op::Unequal),
];

type Parsed = Result<Tree, Mistake>;

pub struct Parser<'a> {
    pub cursor: Cursor<'a>,
    pub vocabulary: Vocabulary<'a>,
    /// Whether a distribution may stand here.
    pub takes_laws: bool,
    pub cautions: Vec<Mistake>,
    pub depth: usize,
    /// The innermost bracket that is open.
    pub opened: char,
}

impl Parser<'_> {
    fn nested(&mut self, read: fn(&mut Self) -> Parsed) -> Parsed {
        if self.depth == DEEPEST {
            return Err(self.cursor.mistake(self.cursor.span(), words::TOO_DEEP));
        }
        self.depth += 1;
        let tree = read(self);
        self.depth -= 1;
        tree
    }

    /// What a sign or a name applies to. A bracket there counts as the one level.
    fn operand(&mut self, read: fn(&mut Self) -> Parsed) -> Parsed {
        if self.cursor.is_at(OPENERS) { read(self) } else { self.nested(read) }
    }

    pub fn expression(&mut self) -> Parsed {
        let mut tree = self.conjunction()?;
        while self.cursor.eat(if self.opened == '|' { "∨" } else { "∨|" }).is_some() {
            if self.cursor.sign_at(self.cursor.at - 1) == Some('|') && !self.cursor.bar_opens() {
                self.cursor.eat("|");
            }
            tree = tree.joined(Op::Or, self.conjunction()?);
        }
        Ok(tree)
    }

    fn conjunction(&mut self) -> Parsed {
        let mut tree = self.chain()?;
        while self.cursor.eat("&").is_some() {
            tree = tree.joined(Op::And, self.chain()?);
        }
        Ok(tree)
    }

    fn chain(&mut self) -> Parsed {
        let (mut parts, mut relations) = (vec![self.sum()?], Vec::new());
        while let Some(sign) = self.cursor.eat("<≤>≥≡≠") {
            relations.extend(RELATIONS.iter().find(|known| known.0 == sign).map(|known| known.1));
            parts.push(self.sum()?);
        }
        Ok(match relations.is_empty() {
            true => parts.remove(0),
            false => Tree { head: Head::Chain(relations), parts },
        })
    }

    fn sum(&mut self) -> Parsed {
        let mut tree = self.product()?;
        while let Some(sign) = self.cursor.eat("+-") {
            tree = tree.joined(if sign == '+' { Op::Add } else { Op::Subtract }, self.product()?);
        }
        Ok(tree)
    }

    /// Whether a factor follows with no sign between, as in `2x`.
    fn is_at_a_factor(&self) -> bool {
        match (self.cursor.sign_at(self.cursor.at), self.cursor.peek()) {
            (Some('|'), _) => self.opened != '|' && self.cursor.bar_opens(),
            (Some('‖'), _) => self.opened != '‖',
            (Some(sign), _) => "([{√Σ∏⁄".contains(sign),
            (None, token) => matches!(token, Some(Token::Word(_) | Token::Indexed(_))),
        }
    }

    /// For `1/2x` and its like, where the tokens from `first` on have been read up to the `2`,
    /// which starts at `second`.
    fn doubt(&mut self, first: usize, second: usize) -> Mistake {
        let (whole, inner) = (self.cursor.span_from(first), self.cursor.span_from(second));
        let next = self.cursor.at;
        if let Err(mistake) = self.nested(Self::power) {
            return mistake;
        }
        let last = self.cursor.span_from(next);
        let [front, inner_text, factor] =
            [whole.start..inner.start, inner, last.clone()].map(|span| self.cursor.quote(span));
        let tight = match self.cursor.sign_at(second - 1) {
            Some('/' | '^') => format!("({front}{inner_text})*{factor}"),
            _ => format!("{front}({inner_text})*{factor}"),
        };
        let loose = format!("{front}({inner_text}*{factor})");
        self.cursor.two_readings(whole.start..last.end, tight, loose)
    }

    fn product(&mut self) -> Parsed {
        let first = self.cursor.at;
        let mut tree = self.signed()?;
        loop {
            let second = self.cursor.at + 1;
            tree = match self.cursor.eat("*/") {
                Some('*') => tree.joined(Op::Multiply, self.signed()?),
                Some(_) => match self.signed()? {
                    _ if self.is_at_a_factor() => return Err(self.doubt(first, second)),
                    divisor => tree.joined(Op::Divide, divisor),
                },
                None if self.is_at_a_factor() => tree.joined(Op::Multiply, self.power()?),
                None => return Ok(tree),
            };
        }
    }

    fn signed(&mut self) -> Parsed {
        match self.cursor.eat("+-!") {
            Some('+') => self.operand(Self::signed),
            Some('-') => Ok(self.operand(Self::signed)?.under(Op::Negate)),
            Some(_) => Ok(self.nested(Self::chain)?.under(Op::Not)),
            None => self.power(),
        }
    }

    fn power(&mut self) -> Parsed {
        let first = self.cursor.at;
        let base = self.atom()?;
        if self.cursor.eat("^").is_none() {
            return Ok(base);
        }
        let (second, is_bracketed) = (self.cursor.at, self.cursor.is_at(OPENERS));
        let exponent = self.operand(Self::signed)?;
        // x^2y is a product to everyone, but e^2x is not.
        let touches = self.cursor.span().start == self.cursor.span_from(second).end;
        if base.head == Head::E && !is_bracketed && touches && self.is_at_a_factor() {
            return Err(self.doubt(first, second));
        }
        Ok(base.joined(Op::Power, exponent))
    }

    /// After its opening bracket.
    fn bracketed(&mut self, bracket: char) -> Parsed {
        let (opening, outer) = (self.cursor.at - 1, std::mem::replace(&mut self.opened, bracket));
        let tree = self.nested(Self::expression)?;
        self.cursor.close(opening)?;
        self.opened = outer;
        Ok(tree)
    }

    fn atom(&mut self) -> Parsed {
        let (first, span) = (self.cursor.at, self.cursor.span());
        let (sign, token) = (self.cursor.sign_at(first), self.cursor.peek().cloned());
        if token.is_none() || sign.is_some_and(|sign| !"([{|‖√Σ∏⁄".contains(sign)) {
            return Err(self.cursor.missing());
        }
        self.cursor.at += 1;
        match (sign, token) {
            (Some('|'), _) => {
                let opens_twice = self.cursor.is_at("|");
                let mut inner = self.bracketed('|')?;
                if opens_twice && inner.op() == Some(Op::Abs) {
                    inner.head = Head::Op(Op::Norm);
                    return Ok(inner);
                }
                Ok(inner.under(Op::Abs))
            }
            (Some('‖'), _) => Ok(self.bracketed('‖')?.under(Op::Norm)),
            (Some('√'), _) => self.applied("√".into(), Op::Sqrt),
            (Some('Σ'), _) => self.big_operator(Op::Sum),
            (Some('∏'), _) => self.big_operator(Op::Prod),
            (Some('⁄'), _) => {
                Ok(self.operand(Self::atom)?.joined(Op::Divide, self.operand(Self::atom)?))
            }
            (Some(bracket), _) => self.bracketed(bracket),
            (_, Some(Token::Word(word))) => self.named(word),
            (_, Some(Token::Indexed(index))) => Ok(self.vocabulary.indexed(&index, span)?.into()),
            (_, Some(Token::Number(number))) => Ok(Tree::number(number)),
            _ => Err(self.cursor.missing()),
        }
    }

    /// Σ or ∏ takes its bracket, or else the whole product that follows.
    fn big_operator(&mut self, op: Op) -> Parsed {
        let first = self.cursor.at - 1;
        if !self.cursor.is_at(OPENERS) {
            return Ok(self.nested(Self::product)?.under(op));
        }
        let term = self.atom()?;
        let (inside, exponent) = (self.cursor.span_from(first + 1), self.cursor.at);
        if self.cursor.eat("^").is_none() {
            return Ok(term.under(op));
        }
        self.operand(Self::signed)?;
        let [inside, power] =
            [inside, self.cursor.span_from(exponent)].map(|s| self.cursor.quote(s));
        let name = if op == Op::Sum { "sum" } else { "prod" };
        let [one, other] = [format!("{name}({inside}{power})"), format!("{name}{inside}{power}")];
        Err(self.cursor.two_readings(self.cursor.span_from(first), one, other))
    }

    fn named(&mut self, word: String) -> Parsed {
        let (first, is_called) = (self.cursor.at - 1, self.cursor.is_at(OPENERS));
        let is_slider = letter(&word).is_some() || self.vocabulary.sliders.contains(&word);
        let family = Family::named(&word).filter(|_| self.takes_laws && (is_called || !is_slider));
        if let Some(family) = family {
            self.takes_laws = false;
            let call = self.call(word)?;
            self.takes_laws = true;
            let comma = self.cursor.decimal_comma(first + 3..self.cursor.at);
            let (tree, caution) =
                call.of_law(family).map_err(|mistake| comma.unwrap_or(mistake))?;
            self.cautions.extend(caution);
            return Ok(tree);
        }
        if let Some(op) = function(&word).filter(|_| is_called || !is_slider) {
            return self.applied(word, op);
        }
        let leaf = self.vocabulary.word(&word, self.cursor.span_from(first), self.takes_laws)?;
        if is_called && matches!(word.as_str(), "P" | "I") {
            let inside = self.atom()?;
            if inside.is_truth() {
                return Ok(inside);
            }
            if !self.vocabulary.sliders.contains(&word) || self.cursor.is_at("^") {
                return Err(self.cursor.mistake(self.cursor.span_from(first), words::NO_EVENT));
            }
            return Ok(Tree::from(leaf).joined(Op::Multiply, inside));
        }
        Ok(leaf.into())
    }

    /// A function, after its name: `sin(x)`, `sin x` or `sin²(x)`.
    fn applied(&mut self, word: String, op: Op) -> Parsed {
        let first = self.cursor.at - 1;
        let power = self.cursor.eat("^").map(|_| {
            self.cursor.eat("+");
            self.operand(Self::atom)
        });
        let power = power.transpose()?;
        let is_plain_power = |power: &Tree| matches!(power.head, Head::Number(_));
        // \sqrt[3]{x} is a cube root, and sin^{-1} an inverse.
        let is_other = self.cursor.is_at("[") && op == Op::Sqrt;
        if is_other || !power.iter().all(is_plain_power) {
            return Err(self.cursor.mistake(self.cursor.span_from(first), words::BRACKETS));
        }
        let second = self.cursor.at;
        let call = if self.cursor.is_at(OPENERS) {
            self.call(word)?
        } else if self.cursor.sign_at(second).map_or(self.cursor.peek().is_some(), is_prefix) {
            let tree = self.nested(Self::power)?;
            let is_at_a_function =
                matches!(self.cursor.peek(), Some(Token::Word(next)) if function(next).is_some());
            if self.is_at_a_factor() && !is_at_a_function {
                return Err(self.doubt(first, second));
            }
            let arguments = vec![Argument { name: None, tree, text: String::new() }];
            Call { word, span: self.cursor.span_from(first), arguments }
        } else {
            return Err(self.cursor.mistake(self.cursor.span_from(first), words::BRACKETS));
        };
        let comma = self.cursor.decimal_comma(second..self.cursor.at);
        let tree = call.of_function(op).map_err(|mistake| comma.unwrap_or(mistake))?;
        Ok(power.into_iter().fold(tree, |tree, power| tree.joined(Op::Power, power)))
    }

    /// The arguments after a name, if it has any.
    fn call(&mut self, word: String) -> Result<Call, Mistake> {
        let (opening, mut arguments) = (self.cursor.at, Vec::new());
        if let Some(bracket) = self.cursor.eat(OPENERS) {
            let outer = std::mem::replace(&mut self.opened, bracket);
            let mut has_more = !self.cursor.is_at(")");
            while has_more {
                let name = match (self.cursor.peek(), self.cursor.sign_at(self.cursor.at + 1)) {
                    (Some(Token::Word(name)), Some('=')) => Some(name.clone()),
                    _ => None,
                };
                self.cursor.at += if name.is_some() { 2 } else { 0 };
                let (first, tree) = (self.cursor.at, self.nested(Self::expression)?);
                let text = self.cursor.quote(self.cursor.span_from(first));
                arguments.push(Argument { name, tree, text });
                has_more = self.cursor.eat(",").is_some();
            }
            self.cursor.close(opening)?;
            self.opened = outer;
        }
        Ok(Call { word, span: self.cursor.span_from(opening - 1), arguments })
    }
}

fn is_prefix(sign: char) -> bool {
    "|‖√Σ∏⁄".contains(sign)
}
