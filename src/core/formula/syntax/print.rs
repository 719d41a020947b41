//! A tree as text that reads back as the same tree.

use super::tree::{Head, RELATIONS, Tree};
use crate::formula::names::function_name;
use crate::formula::operation::Op;
use std::fmt;

impl Tree {
    /// How tightly it holds together. A part needs brackets where this is too low for its place.
    pub fn tightness(&self) -> u8 {
        match self.head {
            Head::Op(Op::Not) => 0,
            Head::Op(Op::Or) => 1,
            Head::Op(Op::And) => 2,
            Head::Chain(_) | Head::Range | Head::Likelihood => 3,
            Head::Op(Op::Add | Op::Subtract) => 4,
            Head::Op(Op::Multiply | Op::Divide) => 5,
            Head::Op(Op::Negate) => 6,
            Head::Op(Op::Power) => 7,
            _ => 8,
        }
    }

    fn at_least(&self, tightness: u8) -> String {
        if self.tightness() < tightness { format!("({self})") } else { self.to_string() }
    }
}

pub fn relation_sign(relation: Op) -> &'static str {
    let position = RELATIONS.iter().position(|known| known.1 == relation).unwrap_or(0);
    ["<", "≤", ">", "≥", "==", "≠"][position]
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (parts, own) = (&self.parts, self.tightness());
        let infix = |sign: &str| {
            format!("{} {sign} {}", parts[0].at_least(own), parts[1].at_least(own + 1))
        };
        let call = |name: &str, parts: Vec<String>| format!("{name}({})", parts.join(", "));
        let all = || parts.iter().map(Self::to_string).collect::<Vec<_>>();
        f.write_str(&match &self.head {
            Head::Number(number) if *number == 0.0 || (1e-5..1e15).contains(&number.abs()) => {
                number.to_string()
            }
            Head::Number(number) => format!("{number:e}"),
            Head::Numbers(numbers) => {
                call("c", numbers.iter().map(|it| Self::number(*it).to_string()).collect())
            }
            Head::Pi => "pi".into(),
            Head::E => "e".into(),
            Head::Infinity => "inf".into(),
            Head::Name(name) => name.clone(),
            Head::Dimension => "d".into(),
            Head::Point => "x".into(),
            Head::Index => "j".into(),
            Head::Probability => call("P", all()),
            // Without the comma, the brackets would only group.
            Head::List if parts.len() == 1 => format!("[{},]", parts[0]),
            Head::List => format!("[{}]", all().join(", ")),
            Head::Range => format!("{}:{}", parts[0].at_least(7), parts[1].at_least(7)),
            Head::Subscript => {
                let subscripts: Vec<_> = parts[1..].iter().map(Self::to_string).collect();
                format!("{}[{}]", parts[0].at_least(8), subscripts.join(", "))
            }
            Head::Series(op, index) => {
                let last = parts.get(2).map(|last| format!("^{{{last}}}")).unwrap_or_default();
                format!("(\\{}_{{{index}={}}}{last} ({}))", function_name(*op), parts[1], parts[0])
            }
            Head::Call(name) => call(name, all()),
            Head::Defined(name) => call(name, all()),
            Head::Aspect(aspect) => call(aspect.name(), all()),
            Head::Likelihood => all().join(" ~ "),
            Head::Op(Op::Or) => infix("or"),
            Head::Op(Op::And) => infix("and"),
            Head::Op(Op::Add) => infix("+"),
            Head::Op(Op::Subtract) => infix("-"),
            Head::Op(Op::Multiply) => infix("*"),
            Head::Op(Op::Divide) => infix("/"),
            Head::Op(Op::Not) => format!("not {}", parts[0].at_least(3)),
            Head::Op(Op::Negate) => format!("-{}", parts[0].at_least(own)),
            Head::Op(Op::Power) => format!("{}^{}", parts[0].at_least(8), parts[1].at_least(6)),
            Head::Op(op) => call(function_name(*op), all()),
            Head::Chain(relations) => {
                let mut text = parts[0].at_least(own + 1);
                for (relation, part) in relations.iter().zip(&parts[1..]) {
                    text += &format!(" {} {}", relation_sign(*relation), part.at_least(own + 1));
                }
                text
            }
            Head::Distribution(family, _) if family.slots().is_empty() => {
                call(family.name(), all())
            }
            Head::Distribution(family, units) => {
                let named = family.slots().iter().zip(units).zip(parts);
                let named =
                    named.map(|((slot, unit), part)| format!("{}={part}", slot.name_for(*unit)));
                call(family.name(), named.collect())
            }
        })
    }
}
