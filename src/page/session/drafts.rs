//! Keeping drafts. Each is stored under a key of its own, as the text of its file, and no tab
//! writes over a text that it has not seen.

use super::draft::Draft;
use super::host::{Host, Storage, StorageFault};
use crate::lesson::{Lesson, LessonRefusal, Manuscript};
use crate::words::lessons as words;
use std::collections::BTreeMap;
use std::rc::Rc;

const DRAFT_KEY: &str = "dimscope.draft.";
/// The id of the draft that this tab has open.
const OPEN_KEY: &str = "dimscope.open-draft";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Saving {
    Saved,
    /// Another tab changed it first, so this became a second draft.
    SavedApart,
    Failed(StorageFault),
    /// It is out of storage, and can be restored for as long as the page is open.
    Deleted,
}

pub struct Kept {
    pub draft: Draft,
    pub saving: Saving,
    /// As it would be played.
    pub lesson: Result<Rc<Lesson>, LessonRefusal>,
    /// Its text in storage, as this tab last read it or wrote it.
    stored: Option<String>,
}

impl Kept {
    fn of(manuscript: Manuscript, stored: Option<String>) -> Self {
        let lesson = Lesson::read(&manuscript.text()).map(Rc::new);
        Self { draft: Draft::of(manuscript), saving: Saving::Saved, lesson, stored }
    }

    fn from_storage(stored: Option<String>) -> Self {
        Self::of(Manuscript::read(stored.as_deref().unwrap_or_default()), stored)
    }

    fn is_at_risk(&self) -> bool {
        matches!(self.saving, Saving::Failed(_))
    }

    /// What its author must know at once.
    pub fn warning(&self) -> Option<String> {
        let has_steps = !self.draft.manuscript().steps.is_empty();
        match self.saving {
            Saving::Failed(StorageFault::Refused) => Some(words::STORAGE_REFUSED.fill(&[])),
            Saving::Failed(StorageFault::Full) => Some(words::STORAGE_FULL.fill(&[])),
            Saving::SavedApart => Some(words::STORAGE_APART.fill(&[])),
            Saving::Deleted => Some(words::STORAGE_DELETED.fill(&[])),
            Saving::Saved => self.lesson.clone().err().filter(|_| has_steps),
        }
    }
}

/// A line in the list of drafts.
pub struct Listed {
    pub id: u64,
    pub manuscript: Manuscript,
    pub saving: Saving,
}

#[derive(Default)]
pub struct Drafts {
    /// Those that this tab has opened, by id. An id is the time at which its draft began.
    kept: BTreeMap<u64, Kept>,
    open: Option<u64>,
}

fn key(id: u64) -> String {
    format!("{DRAFT_KEY}{id}")
}

impl Drafts {
    /// With the draft open that was open before a reload. A slide's frame never shows the editor.
    pub(super) fn start(host: &dyn Host) -> Self {
        let mut drafts = Self::default();
        let id = host.stored(Storage::Session, OPEN_KEY).and_then(|id| id.parse().ok());
        id.filter(|_| !host.is_embedded()).into_iter().for_each(|id| drafts.open(id, host));
        drafts
    }

    pub fn present(&self) -> Option<&Kept> {
        self.kept.get(&self.open?)
    }

    /// Whether closing the page would lose any work.
    pub fn are_at_risk(&self) -> bool {
        self.kept.values().any(Kept::is_at_risk)
    }

    /// The newest first.
    pub(super) fn list(&self, host: &dyn Host) -> Vec<Listed> {
        let mut all = BTreeMap::new();
        for id in
            host.stored_keys().iter().filter_map(|key| key.strip_prefix(DRAFT_KEY)?.parse().ok())
        {
            let text = host.stored(Storage::Local, &key(id)).unwrap_or_default();
            all.insert(
                id,
                Listed { id, manuscript: Manuscript::read(&text), saving: Saving::Saved },
            );
        }
        for (&id, kept) in self.kept.iter().filter(|(_, kept)| kept.saving != Saving::Saved) {
            all.insert(
                id,
                Listed { id, manuscript: kept.draft.manuscript().clone(), saving: kept.saving },
            );
        }
        all.into_values().rev().collect()
    }

    fn unused_id(&self, host: &dyn Host) -> u64 {
        let is_used = |id: &u64| {
            self.kept.contains_key(id) || host.stored(Storage::Local, &key(*id)).is_some()
        };
        (host.date()..).find(|id| !is_used(id)).unwrap_or_default()
    }

    fn set_open(&mut self, id: Option<u64>, host: &dyn Host) {
        self.open = id;
        // If this fails, a reload only closes the editor.
        let _ = host.store(Storage::Session, OPEN_KEY, id.map(|id| id.to_string()).as_deref());
    }

    pub(super) fn begin(&mut self, manuscript: Manuscript, host: &dyn Host) {
        let id = self.unused_id(host);
        self.kept.insert(id, Kept::of(manuscript, None));
        self.set_open(Some(id), host);
        self.save(host);
    }

    /// One that was deleted is restored.
    pub(super) fn open(&mut self, id: u64, host: &dyn Host) {
        self.follow_storage(host);
        let stored = || Kept::from_storage(host.stored(Storage::Local, &key(id)));
        let saving = self.kept.entry(id).or_insert_with(stored).saving;
        self.set_open(Some(id), host);
        if saving != Saving::Saved {
            self.save(host);
        }
    }

    pub(super) fn close(&mut self, host: &dyn Host) {
        for kept in self.kept.values_mut().filter(|kept| kept.saving == Saving::SavedApart) {
            kept.saving = Saving::Saved;
        }
        self.set_open(None, host);
    }

    pub(super) fn delete(&mut self, id: u64, host: &dyn Host) {
        self.follow_storage(host);
        let stored = || Kept::from_storage(host.stored(Storage::Local, &key(id)));
        let kept = self.kept.entry(id).or_insert_with(stored);
        let _ = host.store(Storage::Local, &key(id), None);
        (kept.saving, kept.stored) = (Saving::Deleted, None);
        if self.open == Some(id) {
            self.close(host);
        }
    }

    /// Changes the open draft, and saves it.
    pub(super) fn change(&mut self, host: &dyn Host, change: impl FnOnce(&mut Draft)) {
        let Some(kept) = self.open.and_then(|id| self.kept.get_mut(&id)) else { return };
        let before = kept.draft.manuscript().clone();
        change(&mut kept.draft);
        if *kept.draft.manuscript() != before {
            kept.lesson = Lesson::read(&kept.draft.manuscript().text()).map(Rc::new);
            self.save(host);
        }
    }

    fn save(&mut self, host: &dyn Host) {
        let Some((mut id, mut kept)) = self.open.and_then(|id| self.kept.remove_entry(&id)) else {
            return;
        };
        let found = host.stored(Storage::Local, &key(id));
        let is_apart = found.is_some() && found != kept.stored;
        if is_apart {
            (id, kept.stored) = (self.unused_id(host), None);
            self.set_open(Some(id), host);
        }
        let manuscript = kept.draft.manuscript();
        let text = (*manuscript != Manuscript::default()).then(|| manuscript.text());
        kept.saving = match host.store(Storage::Local, &key(id), text.as_deref()) {
            Err(fault) => Saving::Failed(fault),
            Ok(()) => {
                kept.stored = text;
                if is_apart || kept.saving == Saving::SavedApart {
                    Saving::SavedApart
                } else {
                    Saving::Saved
                }
            }
        };
        self.kept.insert(id, kept);
    }

    /// Takes what other tabs have written. A text that only this tab has is left alone, and so is
    /// one that another tab has deleted.
    pub(super) fn follow_storage(&mut self, host: &dyn Host) {
        for (id, kept) in self.kept.iter_mut().filter(|(_, kept)| !kept.is_at_risk()) {
            let found = host.stored(Storage::Local, &key(*id));
            if found.is_some() && found != kept.stored {
                let selected = kept.draft.selected();
                *kept = Kept::from_storage(found);
                kept.draft.select(selected);
            } else if found.is_none() && kept.stored.take().is_some() {
                kept.saving = Saving::Deleted;
            }
        }
    }
}
