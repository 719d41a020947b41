//! A page without a browser. Its clock moves only when a test says so, its frames come every
//! 16 ms, and its workers really sample but take a set time over each bundle.

use crate::session::app::App;
use crate::session::effect::Effect;
use crate::session::event::{Event, WorkerReply};
use crate::session::host::{Host, Storage, StorageFault};
use dimscope_core::run::TaskRunner;
use dimscope_core::settings::Settings;
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

const FRAME: f64 = 16.0;

#[derive(Default)]
pub struct Given {
    pub now: Cell<f64>,
    pub cores: usize,
    pub embedded: bool,
    pub hidden: Cell<bool>,
    pub still: bool,
    pub miscomputes: bool,
    pub address: RefCell<String>,
    pub own_lesson: String,
    /// Tabs of one browser share it.
    pub local: Rc<Store>,
    /// A reload keeps it.
    pub session: Rc<Store>,
    pub storage_fault: Cell<Option<StorageFault>>,
}

pub type Store = RefCell<BTreeMap<String, String>>;

impl Given {
    fn storage(&self, storage: Storage) -> &Store {
        if storage == Storage::Local { &self.local } else { &self.session }
    }
}

impl Host for Given {
    fn now(&self) -> f64 {
        self.now.get()
    }

    fn cores(&self) -> usize {
        self.cores
    }

    fn is_embedded(&self) -> bool {
        self.embedded
    }

    fn is_hidden(&self) -> bool {
        self.hidden.get()
    }

    fn wants_stillness(&self) -> bool {
        self.still
    }

    fn scrolls(&self) -> bool {
        false
    }

    fn address(&self) -> String {
        self.address.borrow().clone()
    }

    fn computes_rightly(&self) -> bool {
        !self.miscomputes
    }

    fn random_seed(&self) -> Option<u32> {
        None
    }

    fn own_lesson(&self) -> String {
        self.own_lesson.clone()
    }

    fn date(&self) -> u64 {
        self.now.get() as u64
    }

    fn stored(&self, storage: Storage, key: &str) -> Option<String> {
        self.storage(storage).borrow().get(key).cloned()
    }

    fn store(&self, storage: Storage, key: &str, text: Option<&str>) -> Result<(), StorageFault> {
        let mut store = self.storage(storage).borrow_mut();
        match (text, self.storage_fault.get()) {
            (None, _) => _ = store.remove(key),
            (_, Some(fault)) => return Err(fault),
            (Some(text), None) => _ = store.insert(key.into(), text.into()),
        }
        Ok(())
    }

    fn stored_keys(&self) -> Vec<String> {
        self.local.borrow().keys().cloned().collect()
    }
}

/// What was on screen at one draw.
pub struct Picture {
    pub at: f64,
    pub settings: Settings,
    pub has_results: bool,
    pub status: String,
}

pub struct Page {
    pub app: App,
    pub host: Rc<Given>,
    /// Whether frames come. They do not to a frame that is scrolled out of sight.
    pub gets_frames: bool,
    /// The milliseconds that each bundle takes.
    pub latency: f64,
    /// For each worker, when it will be free. A dead one never is.
    pub free_at: Vec<f64>,
    pub pictures: Vec<Picture>,
    /// Every other effect, with its time.
    pub effects: Vec<(f64, Effect)>,
    due: Vec<(f64, Event)>,
}

impl Page {
    /// On two cores, which the workers then both take.
    pub fn at(link: &str) -> Self {
        Self::on(Given { cores: 2, ..Given::default() }, link)
    }

    pub fn on(host: Given, link: &str) -> Self {
        host.address.replace(format!("#{link}"));
        let (free_at, host) = (vec![0.0; host.cores], Rc::new(host));
        let (app, effects) = App::start(host.clone());
        let mut page = Self {
            app,
            host,
            gets_frames: true,
            latency: 3.0,
            free_at,
            pictures: Vec::new(),
            effects: Vec::new(),
            due: Vec::new(),
        };
        effects.into_iter().for_each(|effect| page.perform(effect));
        page
    }

    pub fn now(&self) -> f64 {
        self.host.now()
    }

    pub fn settings(&self) -> &Settings {
        self.app.session().settings()
    }

    pub fn send(&mut self, event: Event) {
        self.app.apply(event).into_iter().for_each(|effect| self.perform(effect));
    }

    pub fn enter(&mut self, name: &str, text: &str) {
        self.send(Event::Enter { name: name.into(), text: text.into() });
    }

    /// Lets so many milliseconds pass.
    pub fn wait(&mut self, milliseconds: f64) {
        let end = self.now() + milliseconds;
        loop {
            let times = self.due.iter().map(|(at, _)| *at).enumerate();
            let next = times.filter(|(_, at)| *at <= end).min_by(|a, b| a.1.total_cmp(&b.1));
            let Some((index, at)) = next else { return self.host.now.set(end) };
            self.host.now.set(at);
            let (_, event) = self.due.remove(index);
            self.send(event);
        }
    }

    /// It says nothing more, as if it had been ended from outside.
    pub fn kill(&mut self, number: usize) {
        self.free_at[number] = f64::INFINITY;
        self.due.retain(
            |(_, event)| !matches!(event, Event::Reply { worker, .. } if *worker == number),
        );
    }

    /// Starts the records afresh.
    pub fn forget(&mut self) {
        self.pictures.clear();
        self.effects.clear();
    }

    /// When each effect of some kind was asked for.
    pub fn times(&self, wanted: fn(&Effect) -> bool) -> Vec<f64> {
        self.effects.iter().filter(|(_, effect)| wanted(effect)).map(|(at, _)| *at).collect()
    }

    fn perform(&mut self, effect: Effect) {
        let now = self.now();
        match &effect {
            Effect::Draw { status, .. } => {
                let session = self.app.session();
                self.pictures.push(Picture {
                    at: now,
                    settings: session.settings().clone(),
                    has_results: session.has_results(),
                    status: status.text.clone(),
                });
                return self.due.insert(0, (now, Event::Drawn { moving: false }));
            }
            Effect::RequestFrame if self.gets_frames && !self.host.is_hidden() => {
                self.due.push((((now / FRAME).floor() + 1.0) * FRAME, Event::Frame));
            }
            Effect::After(milliseconds, timer) => {
                self.due.push((now + milliseconds, Event::Timer(timer.clone())))
            }
            Effect::WriteAddress { link, .. } => _ = self.host.address.replace(format!("#{link}")),
            &Effect::StartWorker(worker) => self.free_at[worker] = now,
            Effect::Post { worker, tasks } => {
                let outcomes = TaskRunner::default().perform_all(tasks.iter().cloned());
                let reply = WorkerReply { outcomes, seconds: self.latency / 1000.0 };
                self.free_at[*worker] = self.free_at[*worker].max(now) + self.latency;
                self.due.push((self.free_at[*worker], Event::Reply { worker: *worker, reply }));
            }
            _ => {}
        }
        self.effects.push((now, effect));
    }
}
