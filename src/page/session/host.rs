//! What the session may ask of its surroundings. The browser answers on the page, and a test natively.

/// Where the browser keeps something.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Storage {
    /// For every tab, and after they are closed.
    Local,
    /// For this tab, through a reload.
    Session,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum StorageFault {
    Refused,
    Full,
}

pub trait Host {
    /// In milliseconds.
    fn now(&self) -> f64;

    fn cores(&self) -> usize;

    /// Whether the page is a frame in another, such as a slide.
    fn is_embedded(&self) -> bool;

    /// Whether its tab is out of sight, and so gets no frames.
    fn is_hidden(&self) -> bool;

    /// Whether the user has asked for less motion.
    fn wants_stillness(&self) -> bool;

    /// Whether the page is taller than its window.
    fn scrolls(&self) -> bool;

    /// The query and the fragment, as they stand.
    fn address(&self) -> String;

    /// The link at which a lesson's offline page starts. Any other page has an empty one.
    fn own_lesson(&self) -> String;

    /// Whether its arithmetic is right. It takes a few milliseconds to find out.
    fn computes_rightly(&self) -> bool;

    fn random_seed(&self) -> Option<u32>;

    /// In milliseconds since 1970.
    fn date(&self) -> u64;

    fn stored(&self, storage: Storage, key: &str) -> Option<String>;

    /// With no text, it removes the key.
    fn store(&self, storage: Storage, key: &str, text: Option<&str>) -> Result<(), StorageFault>;

    /// Those of the local storage.
    fn stored_keys(&self) -> Vec<String>;
}
