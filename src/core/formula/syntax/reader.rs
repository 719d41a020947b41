//! Reading the texts of a problem, one statement at a time.

use super::atoms::OPERANDS;
use super::grammar::Parser;
use super::limits::{MOST_NAMES, check_statement, check_text, check_total};
use super::listing::{Definition, Listing, Sampling, Section, Variable};
use super::loops::over_a_range;
use super::misplaced::{as_distribution, check_formula, common_cautions, values_for};
use super::scanner::Scanner;
use super::statements::{Binding, Declared, Passage, Suffix, passages, without_comments};
use super::table::tables;
use super::tree::{Head, Tree};
use super::vocabulary::{Vocabulary, among};
use crate::formula::mistake::{Mistake, Span, excerpt};
use crate::formula::names::{KEYWORDS, lists};
use crate::text::formulas as words;

/// So that a name which is given twice is marked in the less likely place.
const ORDER: [Section; Section::COUNT] = [
    Section::P,
    Section::Where,
    Section::Q,
    Section::Weight,
    Section::Exact,
    Section::F,
    Section::Control,
    Section::ControlMean,
];

type Passages = Vec<(Passage, Span)>;

/// The texts are in the order of [`Section::ALL`].
pub fn read(texts: [&str; Section::COUNT], sliders: &[String]) -> Listing {
    read_with(texts, sliders, false)
}

/// Whatever the other texts define.
pub fn is_well_formed(section: Section, text: &str) -> bool {
    let texts = Section::ALL.map(|own| if own == section { text } else { "" });
    let is_faultless = read_with(texts, &[], true).mistakes.iter().all(|own| own.0 != section);
    is_faultless && !text.is_empty()
}

fn read_with(texts: [&str; Section::COUNT], sliders: &[String], is_lenient: bool) -> Listing {
    let mut reader =
        Reader { is_lenient, section: Section::F, listing: Listing::default(), random: Vec::new() };
    reader.listing.sliders = sliders.into();
    let mut all: [Passages; Section::COUNT] = Default::default();
    // Every name must be known before any formula is read.
    for section in ORDER {
        reader.within(section, &mut |reader| {
            check_text(texts[section as usize])?;
            let text = without_comments(texts[section as usize]);
            all[section as usize] = passages(&text, section == Section::Where);
            reader.listing.texts[section as usize] = text;
            reader.declare(&mut all[section as usize])
        });
    }
    for section in ORDER {
        let own = &all[section as usize];
        reader.within(section, &mut |reader| own.iter().try_for_each(|it| reader.statement(it)));
    }
    reader.within(Section::F, &mut |reader| match reader.listing.formulas_of(Section::F).next() {
        Some(_) => Ok(()),
        None => Err(Mistake::new(0..0, words::EMPTY, &[])),
    });
    let mut listing = reader.listing;
    listing.mistakes.extend(check_total(&listing).err());
    listing.cautions.extend(common_cautions(&listing));
    listing
}

struct Reader {
    listing: Listing,
    section: Section,
    is_lenient: bool,
    /// The names that p gives a distribution.
    random: Vec<String>,
}

/// What is read, and how.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Formula,
    /// The right-hand side of a definition.
    Value,
    Distribution,
}

struct Parsed {
    tree: Tree,
    counts: Vec<(Span, Tree)>,
}

impl Parsed {
    fn count_of(&self, distribution: &Tree) -> Option<Tree> {
        let is_within = |span: &Span| {
            distribution.span.start <= span.start && span.end <= distribution.span.end
        };
        let around = |span: &Span| {
            span.start <= distribution.span.start && distribution.span.end <= span.end
        };
        self.counts
            .iter()
            .find(|(span, _)| is_within(span) || around(span))
            .map(|own| own.1.clone())
    }
}

impl Reader {
    /// Unless the section already has a mistake.
    fn within(&mut self, section: Section, work: &mut dyn FnMut(&mut Self) -> Result<(), Mistake>) {
        self.section = section;
        if self.listing.mistakes.iter().all(|mistake| mistake.0 != section) {
            let mistake = work(self).err();
            self.listing.mistakes.extend(mistake.map(|mistake| (section, mistake)));
        }
    }

    fn text(&self) -> &[char] {
        &self.listing.texts[self.section as usize]
    }

    /// In `f = x^2` or `g(x) = x^2`, with nothing after it, only the right-hand side matters.
    fn drop_a_last_name(&self, all: &mut Passages) -> Result<(), Mistake> {
        let is_result = |own: &(Passage, Span)| {
            !matches!(own.0, Passage::Declaration { binding: Binding::Equals | Binding::Arrow, .. })
        };
        let has_a_result = all.iter().any(|own| {
            is_result(own)
                && (self.section == Section::Weight || matches!(own.0, Passage::Formula(_)))
        });
        let Some((last, whole)) = all.last_mut().filter(|own| !is_result(own)) else {
            return Ok(());
        };
        let Passage::Declaration { names, binding, right } = last.clone() else { return Ok(()) };
        let vocabulary = self.listing.vocabulary();
        let Declared { name, suffix, .. } = &names[0];
        let is_known = !matches!(suffix, Suffix::Parameters(_))
            && (vocabulary.value(name).is_some()
                || lists("x X", name.trim_end_matches(|c: char| !c.is_alphabetic()))
                || *suffix != Suffix::None);
        let is_tight = right.start > 0 && self.text()[right.start - 1] == '-';
        if binding == Binding::Arrow && (is_known || is_tight) && !has_a_result {
            *last = Passage::Formula(whole.clone());
        } else if is_known && !has_a_result {
            let sign = self.text()[..right.start].iter().rposition(|c| *c == '=').unwrap_or(0);
            return Err(
                Mistake::about(self.text(), sign..sign + 1, words::EQUALS).replaced_by("==")
            );
        } else if !has_a_result {
            *last = Passage::Formula(right);
        }
        Ok(())
    }

    fn declare(&mut self, all: &mut Passages) -> Result<(), Mistake> {
        let section = self.section;
        if !matches!(section, Section::P | Section::Q | Section::Where) {
            self.drop_a_last_name(all)?;
        }
        for (passage, whole) in all {
            match passage {
                Passage::Declaration { binding: Binding::Tilde, right, .. }
                    if section == Section::Weight =>
                {
                    let is_past = |c: &char| "|~∼".contains(*c);
                    let text = &self.text()[whole.start..right.start];
                    let length =
                        text.iter().position(is_past).or(text.iter().rposition(|c| *c == '\\'));
                    *passage = Passage::Observation {
                        left: whole.start..whole.start + length.unwrap_or(0),
                        right: right.clone(),
                    };
                }
                Passage::Declaration { names, binding, right } => {
                    let has_an_index = self.text()[right.clone()]
                        .windows(2)
                        .any(|pair| matches!(pair, ['_' | '[', 'i' | 'j']));
                    for own in names {
                        let stem = own.name.strip_suffix("_i").or(own.name.strip_suffix("_j"));
                        if let Some(stem) =
                            stem.filter(|_| *binding == Binding::Tilde || has_an_index)
                        {
                            (own.name, own.suffix) = (stem.into(), Suffix::Index);
                        }
                        if section == Section::P && *binding == Binding::Tilde {
                            self.random.push(own.name.clone());
                        }
                        // q names p's variables again.
                        if section != Section::Q
                            || (*binding != Binding::Tilde
                                && among(&self.listing.names, &own.name).is_none())
                        {
                            self.add_name(
                                &own.name,
                                own.span.clone(),
                                matches!(own.suffix, Suffix::Parameters(_)),
                            )?;
                        }
                    }
                }
                Passage::Table(span) => {
                    for table in tables(self.text(), span.clone())? {
                        for column in &table {
                            self.add_name(&column.name, column.span.clone(), false)?;
                            let tree = Tree::from(Head::Numbers(column.numbers.clone()))
                                .at(column.span.clone());
                            self.define(column.name.clone(), None, tree, column.span.clone());
                        }
                        self.listing.tables.push(table);
                    }
                }
                Passage::Formula(_) | Passage::Observation { .. } | Passage::Loop { .. } => {}
            }
        }
        Ok(())
    }

    fn add_name(&mut self, name: &str, span: Span, is_a_function: bool) -> Result<(), Mistake> {
        let is_observed =
            self.section == Section::Where && self.random.iter().any(|own| own == name);
        let Listing { names, functions, .. } = &mut self.listing;
        let phrase = match () {
            () if is_observed => words::OBSERVED,
            () if among(names, name).or(among(functions, name)).is_some() => words::DEFINED_TWICE,
            () if KEYWORDS.contains(&name.to_lowercase().as_str()) => words::KEYWORD,
            () if names.len() + functions.len() == MOST_NAMES => words::TOO_MANY_NAMES,
            () => {
                if is_a_function { functions } else { names }.push(name.into());
                return Ok(());
            }
        };
        Err(Mistake::new(span, phrase, &[("name", name.into())]))
    }

    fn define(&mut self, name: String, parameters: Option<Vec<String>>, tree: Tree, span: Span) {
        self.listing.definitions.push(Definition {
            name,
            parameters,
            tree,
            section: self.section,
            span,
        });
    }

    /// `local` are the parameters of a function, or the variables of a distribution.
    fn parse(&mut self, span: Span, role: Role, local: &[String]) -> Result<Parsed, Mistake> {
        let (listing, section) = (&self.listing, self.section);
        let text = &listing.texts[section as usize];
        check_statement(text, span.clone())?;
        let names = [local, &listing.names].concat();
        let vocabulary =
            Vocabulary { names: &names, is_lenient: self.is_lenient, ..listing.vocabulary() };
        let mut parser = Parser::new(Scanner::over(text, span.clone()), vocabulary, OPERANDS)?;
        let is_in_p_or_q = matches!(section, Section::P | Section::Q);
        parser.takes_distributions =
            role == Role::Distribution || (role == Role::Value && is_in_p_or_q);
        (parser.variables, parser.may_be_a_list) =
            ((role == Role::Distribution).then_some(local), role != Role::Formula);
        if parser.cursor.peek().is_none() && span.start > 0 {
            return Err(Mistake::new(span.start - 1..span.end, words::NO_RIGHT_SIDE, &[]));
        }
        let tree = match role {
            Role::Formula => parser.expression()?,
            Role::Value => parser.list()?,
            Role::Distribution => as_distribution(&mut parser)?,
        };
        parser.finish()?;
        let Parser { cautions, counts, .. } = parser;
        self.listing.cautions.extend(cautions.into_iter().map(|caution| (section, caution)));
        Ok(Parsed { tree: tree.at(span), counts })
    }

    fn statement(&mut self, (passage, whole): &(Passage, Span)) -> Result<(), Mistake> {
        let section = self.section;
        let tree = match (passage.clone(), section) {
            (Passage::Table(_), _) => return Ok(()),
            (Passage::Formula(span), Section::P | Section::Q) => {
                let parsed = self.parse(span, Role::Distribution, &[])?;
                return self.add_sampling(&[], parsed);
            }
            (Passage::Declaration { names, binding: Binding::Tilde, right }, _) => {
                let own = |it: &Declared| among(&self.listing.names, &it.name).cloned();
                let local: Vec<_> = names.iter().filter_map(own).collect();
                let parsed = self.parse(right, Role::Distribution, &local)?;
                return self.add_sampling(&names, parsed);
            }
            (Passage::Declaration { names, right, .. }, _) => {
                return self.definition(&names, right);
            }
            (Passage::Observation { left, right }, Section::Weight) => {
                let data = self.parse(left, Role::Value, &[])?.tree;
                let distribution = self.parse(right, Role::Distribution, &[])?.tree;
                Tree::new(Head::Likelihood, vec![data, distribution])
            }
            (Passage::Loop { index, range, observations }, _) => {
                let no_loops = Mistake::about(self.text(), whole.clone(), words::LOOP);
                let range = self.parse(range, Role::Value, &[])?.tree;
                for [left, right] in observations {
                    let local = std::slice::from_ref(&index);
                    let data = self.parse(left, Role::Value, local)?.tree;
                    let distribution = self.parse(right, Role::Distribution, local)?.tree;
                    let tree = over_a_range([data, distribution], &index, &range);
                    let tree = tree.filter(|_| section == Section::Weight);
                    self.listing.formulas.push((section, tree.ok_or_else(|| no_loops.clone())?));
                }
                return Ok(());
            }
            (Passage::Observation { left, .. }, _) => {
                return Err(Mistake::about(self.text(), left, words::NOT_A_NAME));
            }
            (Passage::Formula(_), Section::Where) => {
                return Err(Mistake::about(self.text(), whole.clone(), words::DEFINES_NOTHING));
            }
            (Passage::Formula(span), _) => {
                let parsed = self.parse(span, Role::Formula, &[])?;
                check_formula(self.text(), &parsed.tree)?;
                if section != Section::Weight && self.listing.formulas_of(section).next().is_some()
                {
                    return Err(Mistake::about(self.text(), whole.clone(), words::SECOND_FORMULA));
                }
                self.with_draws_named(&parsed.tree, &parsed)
            }
        };
        self.listing.formulas.push((section, tree));
        Ok(())
    }

    fn add_sampling(&mut self, names: &[Declared], parsed: Parsed) -> Result<(), Mistake> {
        let mut variables = Vec::new();
        for Declared { name, span, suffix } in names.iter().cloned() {
            let size = match suffix {
                Suffix::None => None,
                Suffix::Size(span) => Some(self.parse(span, Role::Formula, &[])?.tree),
                Suffix::Index => {
                    Some(Tree::from(self.listing.vocabulary().leaf("d")).at(span.clone()))
                }
                Suffix::Parameters(_) => {
                    return Err(Mistake::about(self.text(), span, words::NOT_A_NAME));
                }
            };
            let name = among(&self.listing.names, &name).cloned().unwrap_or(name);
            variables.push(Variable { name, size, span });
        }
        let (count, section) = (parsed.count_of(&parsed.tree), self.section);
        let lines = if section == Section::Q { &mut self.listing.q } else { &mut self.listing.p };
        lines.push(Sampling::new(variables, parsed.tree, count, section));
        Ok(())
    }

    fn definition(&mut self, names: &[Declared], right: Span) -> Result<(), Mistake> {
        let parameters =
            if let Suffix::Parameters(own) = &names[0].suffix { Some(own.clone()) } else { None };
        let parsed =
            self.parse(right.clone(), Role::Value, parameters.as_deref().unwrap_or_default())?;
        let (tree, is_in_p_or_q) = (&parsed.tree, matches!(self.section, Section::P | Section::Q));
        let is_one_draw = matches!(tree.head, Head::Distribution(..))
            || parsed.counts.iter().any(|own| own.0 == right);
        if tree.is_a_distribution() && (is_one_draw || is_in_p_or_q) {
            return self.add_sampling(names, parsed);
        }
        let values = values_for(self.text(), names, tree, parsed.counts.is_empty())?;
        for (own, value) in names.iter().zip(values) {
            if self.section == Section::Q
                && self
                    .listing
                    .p
                    .iter()
                    .flat_map(|line| &line.variables)
                    .any(|it| it.name == own.name)
            {
                return Err(Mistake::new(
                    right.clone(),
                    words::NO_DISTRIBUTION,
                    &[("given", excerpt(self.text(), right))],
                ));
            }
            let value =
                if parameters.is_some() { value } else { self.with_draws_named(&value, &parsed) };
            self.define(own.name.clone(), parameters.clone(), value, own.span.clone());
        }
        Ok(())
    }

    /// Each draw within a formula, as in `exp(runif(n))`, becomes a random variable of p.
    fn with_draws_named(&mut self, tree: &Tree, parsed: &Parsed) -> Tree {
        match tree.head {
            Head::Distribution(..) if self.section != Section::Q => {
                let is_free = |name: &String| self.listing.vocabulary().value(name).is_none();
                let name =
                    (1..).map(|number| format!("draw{number}")).find(is_free).unwrap_or_default();
                let variables =
                    vec![Variable { name: name.clone(), size: None, span: tree.span.clone() }];
                let (count, section) = (parsed.count_of(tree), self.section);
                self.listing.p.push(Sampling::new(variables, tree.clone(), count, section));
                self.listing.names.push(name.clone());
                Tree::from(Head::Name(name)).at(tree.span.clone())
            }
            // A draw within Σ would be one for each term.
            Head::Aspect(_) | Head::Series(..) | Head::Distribution(..) => tree.clone(),
            _ => {
                let parts =
                    tree.parts.iter().map(|part| self.with_draws_named(part, parsed)).collect();
                Tree { head: tree.head.clone(), parts, span: tree.span.clone() }
            }
        }
    }
}
