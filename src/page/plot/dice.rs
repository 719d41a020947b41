//! A row of dice.

use super::geometry::{Point, Rect};
use super::painter::Painter;
use super::theme::Ink;

/// Each pip's place from the centre of its face.
fn pips(face: u8) -> impl Iterator<Item = Point> {
    let pairs = [[1.0, -1.0], [1.0, 1.0], [1.0, 0.0]].into_iter().take(usize::from(face / 2));
    pairs.flat_map(|[x, y]| [[x, y], [-x, -y]]).chain((face % 2 == 1).then_some([0.0, 0.0]))
}

impl Painter<'_> {
    /// They stand where a converging curve leaves room, and are sized for a row of ten.
    pub fn dice(&mut self, faces: &[u8], ink: Ink) {
        let (area, theme) = (self.frame.area, self.theme);
        let pitch = (area.width() / 17.0).min(area.height() / 5.0);
        let (side, top) = (0.84 * pitch, area.top + 0.2 * pitch);
        for (face, index) in faces.iter().zip((0..10).map(f64::from)) {
            let left = area.right - (10.0 - index) * pitch;
            self.surface.rect(
                Rect { left, top, right: left + side, bottom: top + side },
                theme.colour(ink),
            );
            for [x, y] in pips(*face) {
                let centre = [left + side * (0.5 + 0.26 * x), top + side * (0.5 + 0.26 * y)];
                self.surface.disc(centre, 0.095 * side, theme.colour(Ink::Paper));
            }
        }
    }
}
