//! The grammar, by recursive descent from the loosest operator to the tightest.

use super::calls::{Argument, Call};
use super::cursor::{Cursor, OPENERS};
use super::doubts::{Doubts, check_probabilities};
use super::family::Family;
use super::indices::{self, Indices};
use super::leaves::Vocabulary;
use super::mistake::{Mistake, Span};
use super::names::{function, letter};
use super::operation::Op;
use super::token::Token;
use super::tree::{Head, Tree};
use crate::text::formulas as words;

const DEEPEST: usize = 64;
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
    pub takes_distributions: bool,
    pub cautions: Vec<Mistake>,
    depth: usize,
    /// The innermost bracket that is open.
    opened: char,
    indices: Indices,
    /// The event of each `P(…)`.
    probabilities: Vec<(Tree, Span)>,
    /// How often one bar has stood for "or".
    single_bars: usize,
}

impl<'a> Parser<'a> {
    pub fn new(cursor: Cursor<'a>, vocabulary: Vocabulary<'a>, takes_distributions: bool) -> Self {
        Self {
            cursor,
            vocabulary,
            takes_distributions,
            cautions: Vec::new(),
            depth: 0,
            opened: '(',
            indices: Indices::default(),
            probabilities: Vec::new(),
            single_bars: 0,
        }
    }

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
            if self.cursor.is_sign(self.cursor.at - 1, "|") {
                let is_double = !self.cursor.bar_opens() && self.cursor.eat("|").is_some();
                self.single_bars += usize::from(!is_double);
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
        let mut base = self.atom()?;
        if self.eat_positive_part(&base) {
            base = base.joined(Op::Larger, Tree::number(0.0));
        }
        if self.cursor.eat("^").is_none() {
            return Ok(base);
        }
        if self.cursor.is_at("-") && self.is_a_lone_superscript(self.cursor.at) && base.has_x() {
            let inside = self.cursor.quote(self.cursor.span_from(first));
            let slots = [("base", inside.trim_end_matches('^').into())];
            let span = self.cursor.span_from(first).start..self.cursor.span().end;
            return Err(Mistake::new(span, words::NEGATIVE_PART, &slots));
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

    /// Whether the sign at this index is all of a superscript, and not the start of an exponent.
    fn is_a_lone_superscript(&self, sign: usize) -> bool {
        let cursor = &self.cursor;
        cursor.touches(sign - 1) && !cursor.touches(sign) && !cursor.is_number(sign + 1)
    }

    /// Passes the `^+` of `(x - 2)^+`. In `10^+3` and `e^+x` it starts an exponent.
    fn eat_positive_part(&mut self, base: &Tree) -> bool {
        let (cursor, sign) = (&self.cursor, self.cursor.at + 1);
        let is_before_a_number = cursor.is_number(sign + 1) && cursor.touches(sign);
        let is_constant = matches!(base.head, Head::Number(_) | Head::E);
        if cursor.is_at("^") && cursor.is_sign(sign, "+") && !is_constant && !is_before_a_number {
            self.cursor.at += 2;
            return true;
        }
        self.cursor.eat("₊").is_some()
    }

    /// After its opening bracket.
    fn bracketed(&mut self, bracket: char) -> Parsed {
        let (opening, outer) = (self.cursor.at - 1, std::mem::replace(&mut self.opened, bracket));
        let tree = self.nested(Self::expression)?;
        if let Some(mistake) = self.cursor.interval(opening, self.takes_distributions) {
            return Err(mistake);
        }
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
            (Some('‖'), _) => {
                self.reduction(None, &mut |parser| Ok(parser.bracketed('‖')?.under(Op::Norm)))
            }
            (Some('√'), _) => self.applied("√".into(), Op::Sqrt),
            (Some('Σ'), _) => self.big_operator(Op::Sum),
            (Some('∏'), _) => self.big_operator(Op::Prod),
            (Some('⁄'), _) => {
                self.cursor.split_a_numerator()?;
                Ok(self.operand(Self::atom)?.joined(Op::Divide, self.operand(Self::atom)?))
            }
            (Some(bracket), _) => self.bracketed(bracket),
            (_, Some(Token::Word(word))) => self.named(word),
            (_, Some(Token::Indexed(index))) => {
                let is_index = self.indices.take_subscript(&index, &span);
                Ok(self.vocabulary.indexed(if is_index { "j" } else { &index }, span)?.into())
            }
            (_, Some(Token::Number(number))) => Ok(Tree::number(number)),
            _ => Err(self.cursor.missing()),
        }
    }

    /// Reads something that may reduce a vector, and checks the indices inside if it does.
    fn reduction(
        &mut self,
        own: Option<char>,
        read: &mut dyn FnMut(&mut Self) -> Parsed,
    ) -> Parsed {
        let before = self.indices.free.len();
        self.indices.open.push(own);
        let tree = read(self)?;
        self.indices.open.pop();
        // max(a, b) goes coordinate by coordinate.
        if !matches!(tree.op(), Some(Op::Larger | Op::Smaller)) {
            self.indices.close(before, own, &self.cursor)?;
        }
        Ok(tree)
    }

    /// Σ or ∏ takes its bracket, or else the whole product that follows.
    fn big_operator(&mut self, op: Op) -> Parsed {
        let first = self.cursor.at - 1;
        let own =
            if let Some(Token::Range(index)) = self.cursor.peek() { Some(*index) } else { None };
        self.cursor.at += usize::from(own.is_some());
        let start = self.cursor.at;
        let is_call =
            self.cursor.is_at(OPENERS) && !self.indices.runs_past_its_bracket(own, &self.cursor);
        let mut tree = self.reduction(own, &mut |parser| {
            Ok(if is_call { parser.atom()? } else { parser.nested(Self::product)? }.under(op))
        })?;
        let inside = self.cursor.span_from(start);
        if is_call && self.pass_what_may_belong_inside(op)? {
            return Err(indices::inside_or_outside(&self.cursor, op, first, inside));
        }
        if !is_call && op == Op::Prod && indices::ends_in_a_reduction(&tree.parts[0]) {
            return Err(self.cursor.mistake(self.cursor.span_from(first), words::PRODUCT_REACH));
        }
        if own.is_some() && !tree.parts[0].is_vector() {
            return Ok(indices::repeated(op, tree.parts.remove(0)));
        }
        self.check_it_varies(&tree, [first, start])?;
        Ok(tree)
    }

    /// A power after `Σ(…)`, or factors after `∏(…)`.
    fn pass_what_may_belong_inside(&mut self, op: Op) -> Result<bool, Mistake> {
        let next = self.cursor.at;
        let factor = next + usize::from(self.cursor.is_at("*/"));
        let has_a_factor = factor > next || self.is_at_a_factor();
        if self.cursor.eat("^").is_some() {
            self.operand(Self::signed)?;
        } else if op == Op::Prod && has_a_factor && !indices::reduces_at(&self.cursor, factor) {
            self.cursor.at = self.cursor.rest_of_term(next).end;
        }
        Ok(self.cursor.at > next)
    }

    fn check_it_varies(&self, tree: &Tree, positions: [usize; 2]) -> Result<(), Mistake> {
        let is_in_doubt = self.vocabulary.d > 1 && !self.vocabulary.is_lenient;
        if is_in_doubt { indices::check_it_varies(&self.cursor, tree, positions) } else { Ok(()) }
    }

    fn doubts(&self) -> Doubts<'_> {
        let Self { cursor, vocabulary, indices, .. } = self;
        let is_in_a_reduction = !indices.open.is_empty();
        Doubts { cursor, vocabulary: *vocabulary, is_in_a_reduction }
    }

    /// What can be checked only once the whole formula is read.
    pub fn finish(&mut self, whole: &Tree) -> Result<(), Mistake> {
        let has_a_range =
            self.cursor.tokens.iter().any(|(token, _)| matches!(token, Token::Range(_)));
        if let Some((_, span)) = self.indices.free.first().filter(|_| has_a_range) {
            return Err(self.cursor.mistake(span.clone(), words::INDEX_OUTSIDE));
        }
        self.indices.close(0, None, &self.cursor)?;
        check_probabilities(&self.cursor, &self.probabilities, whole)
    }

    fn named(&mut self, word: String) -> Parsed {
        let (first, is_called) = (self.cursor.at - 1, self.cursor.is_at(OPENERS));
        let is_slider = letter(&word).is_some() || self.vocabulary.sliders.contains(&word);
        let family =
            Family::named(&word).filter(|_| self.takes_distributions && (is_called || !is_slider));
        if let Some(family) = family {
            self.takes_distributions = false;
            let call = self.call(word)?;
            self.takes_distributions = true;
            let comma = self.cursor.decimal_comma(first + 3..self.cursor.at);
            let (tree, caution) =
                call.of_distribution(family).map_err(|mistake| comma.unwrap_or(mistake))?;
            self.cautions.extend(caution);
            return Ok(tree);
        }
        let span = self.cursor.span_from(first);
        if self.indices.take_word(&word, &span, &self.cursor) {
            return Ok(Head::Index.into());
        }
        if let Some(op) = function(&word).filter(|_| is_called || !is_slider)
            && (word != "gamma" || self.doubts().is_gamma_function(&word)?)
        {
            if !op.reduces() {
                return self.applied(word, op);
            }
            return self.reduction(None, &mut |parser| parser.applied(word.clone(), op));
        }
        self.doubts().check_word(&word)?;
        let leaf = self.vocabulary.word(&word, span, [is_called, self.takes_distributions])?;
        if is_called && matches!(word.as_str(), "P" | "I") {
            return self.event(&word, leaf);
        }
        Ok(leaf.into())
    }

    /// After the name of `P(x > 2)` or `I[x > 2]`, which may also be a slider.
    fn event(&mut self, word: &str, slider: Head) -> Parsed {
        let (first, bars) = (self.cursor.at - 1, self.single_bars);
        let inside = self.atom()?;
        let span = self.cursor.span_from(first);
        if word == "P" && self.single_bars > bars {
            return Err(self.cursor.mistake(span, words::CONDITIONAL));
        }
        if inside.is_truth() {
            self.probabilities.extend((word == "P").then(|| (inside.clone(), span)));
            return Ok(inside);
        }
        if !self.vocabulary.sliders.iter().any(|name| name == word) || self.cursor.is_at("^") {
            return Err(self.cursor.mistake(span, words::NO_EVENT));
        }
        Ok(Tree::from(slider).joined(Op::Multiply, inside))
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
        if self.cursor.is_at("[") && op == Op::Sqrt {
            return Err(self.cursor.mistake(self.cursor.span_from(first), words::ROOT));
        }
        if !power.iter().all(is_plain_power) {
            return Err(self.cursor.mistake(self.cursor.span_from(first), words::FUNCTION_POWER));
        }
        if op == Op::IfElse && !self.cursor.is_at(OPENERS) {
            return Err(self.cursor.mistake(self.cursor.span_from(first), words::CHOICE));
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
        self.check_it_varies(&tree, [first, second])?;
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
