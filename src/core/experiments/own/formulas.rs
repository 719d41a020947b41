//! A problem with its numbers put in, as a graph, and the work that its samples take.

use super::engine::Engine;
use super::exact::{distinct_coordinates, is_product, tabulate};
use super::keys::LET;
use super::letters;
use super::recent::Recent;
use super::statement::{Statement, key_of_a_section};
use super::v1;
use crate::experiments::remark::Remark;
use crate::formula::{
    Fix, Joint, Listing, Located, Model, NodeId, Operand, Program, Section, Simplified,
    is_surely_a_name, unknown_word,
};
use crate::numerics::Extended;
use crate::problem::{Route, Source};
use crate::settings::shared::D;
use crate::settings::{Settings, Version};
use crate::work::{Layout, Work};
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

/// Of summing a sample's term, and of its importance weight besides the densities.
const SUMMING: Work = Work(8.0);
const WEIGHING: Work = Work(6.0);

struct Attempt {
    statement: Rc<Statement>,
    values: Vec<f64>,
    d: usize,
    version: Version,
    result: Result<Rc<Formulas>, Vec<Remark>>,
}

thread_local! {
    static RECENT: Recent<Attempt> = const { Recent::new() };
}

pub struct Formulas {
    statement: Rc<Statement>,
    pub model: Model,
    pub engine: &'static Engine,
    simplified: RefCell<Option<Simplified>>,
    is_product: OnceCell<bool>,
}

fn fatal((section, mistake): Located) -> Remark {
    Remark::fatal(key_of_a_section(section), mistake)
}

/// On the first of each section. Where there are several names, one click makes sliders of them all.
fn on_unknown_names(statement: &Statement) -> Vec<Remark> {
    let (unknown, vocabulary) = (statement.unknown_names(), statement.listing.vocabulary());
    let first_of = |section: Section| unknown.iter().find(|own| own.1 == section);
    let firsts = Section::ALL.into_iter().filter_map(first_of);
    let mut all: Vec<_> = firsts
        .map(|(name, section, span)| {
            fatal((*section, unknown_word(name, span.clone(), vocabulary, [false; 2])))
        })
        .collect();
    if unknown.len() > 1 && unknown.iter().all(|own| is_surely_a_name(own.0, vocabulary)) {
        all[0].fixes.push(Fix::Sliders(unknown.iter().map(|own| own.0.into()).collect()));
    }
    all
}

impl Formulas {
    /// Or a remark on each text that cannot be used.
    pub fn read(settings: &Settings) -> Result<Rc<Self>, Vec<Remark>> {
        let (statement, d) = (Statement::of(settings), settings.get(D) as usize);
        let letters = letters::read(settings.text(&LET.key()), &[], &mut Vec::new());
        let values: Vec<_> = letters.iter().map(|letter| letter.value).collect();
        let version = settings.version();
        let is_it = |own: &Attempt| {
            Rc::ptr_eq(&own.statement, &statement)
                && own.values == values
                && (own.d, own.version) == (d, version)
        };
        let attempt = || Attempt {
            result: Self::of(&statement, &values, d, version),
            statement: statement.clone(),
            values: values.clone(),
            d,
            version,
        };
        RECENT.with(|recent| recent.find_or_make(is_it, attempt)).result.clone()
    }

    fn of(
        statement: &Rc<Statement>,
        values: &[f64],
        d: usize,
        version: Version,
    ) -> Result<Rc<Self>, Vec<Remark>> {
        let mut remarks: Vec<_> = statement.listing.mistakes.iter().cloned().map(fatal).collect();
        remarks.extend(on_unknown_names(statement));
        if !remarks.is_empty() {
            return Err(remarks);
        }
        let model = Model::new(&statement.listing, values, d, tabulate)
            .map_err(|wrong| vec![fatal(wrong)])?;
        let engine = match version {
            Version::V1 => &v1::ENGINE,
            Version::V2 => &Engine::NEWEST,
        };
        let (simplified, is_product) = Default::default();
        Ok(Rc::new(Self { statement: statement.clone(), model, engine, simplified, is_product }))
    }

    /// Adds a node of the model to a program, in the form that is fastest for batches.
    pub fn compile(&self, program: &mut Program, node: NodeId) -> Operand {
        if !self.engine.evaluation.rearranges {
            return program.add(&self.model.graph, node);
        }
        let mut simplified = self.simplified.borrow_mut();
        let simplified = simplified.get_or_insert_with(|| Simplified::of(&self.model.graph));
        let twin = simplified.twin_of(node);
        program.add(&simplified.graph, twin)
    }

    pub fn listing(&self) -> &Listing {
        &self.statement.listing
    }

    pub fn dimension(&self) -> usize {
        self.model.dimension()
    }

    pub fn has_weight(&self) -> bool {
        self.model.weight.is_some()
    }

    /// Whether no coordinate is discrete.
    pub fn is_continuous(&self) -> bool {
        self.model.p.derived.iter().all(|own| own.step.is_none())
    }

    /// Of the box that points from p are drawn in, or 1. `None` if its ends depend on the point.
    pub fn volume(&self) -> Option<Extended> {
        let p = &self.model.p;
        let is_fixed = p.derived.iter().all(|own| own.volume.is_none());
        is_fixed.then(|| p.fixed_volume().unwrap_or(Extended::ONE))
    }

    /// Whether f, the weight, p and q each have one factor for each coordinate.
    pub fn is_product(&self) -> bool {
        *self.is_product.get_or_init(|| is_product(&self.model))
    }

    /// How many of the first coordinates may differ. The last of them stands for all the rest.
    pub fn distinct_coordinates(&self) -> usize {
        let Listing { p, q, .. } = self.listing();
        distinct_coordinates(&self.model).max(p.len()).max(q.len()).min(self.dimension())
    }

    /// Whether raising d adds coordinates that are like the last.
    pub fn grows_alike(&self) -> bool {
        self.listing().depends_on_d() && self.model.variables.len() <= 1
    }

    /// Without a q, the proposal is p.
    pub fn drawn(&self, source: Source) -> &Joint {
        self.model.q.as_ref().filter(|_| source == Source::Proposal).unwrap_or(&self.model.p)
    }

    pub fn can_draw_from(&self, source: Source) -> bool {
        match source {
            Source::Target => self.model.p.can_be_drawn(),
            Source::Proposal => self.model.q.is_some(),
        }
    }

    /// Of independent points.
    pub fn layout(&self, source: Source) -> Layout {
        Layout::for_any(self.work(source, Route::Direct))
    }

    /// It depends on the formulas and d alone, so a slider moves the same samples.
    pub fn work(&self, source: Source, route: Route) -> Work {
        let drawn = self.drawn(source).work;
        let mut work = SUMMING + if route == Route::Direct { drawn.draw } else { drawn.quantile };
        if source == Source::Proposal {
            work = work + WEIGHING + (drawn.density + self.model.p.work.density);
        }
        work + self.model.work
    }

    pub fn work_of_a_density(&self) -> Work {
        WEIGHING + self.model.p.work.density + self.model.work
    }
}
