//! What the session may ask of its surroundings. The browser answers on the page, and a test natively.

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

    /// Whether its arithmetic is right. It takes a few milliseconds to find out.
    fn computes_rightly(&self) -> bool;

    fn random_seed(&self) -> Option<u32>;
}
