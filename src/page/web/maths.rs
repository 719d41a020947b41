//! The Maths dialog.

use super::dom;
use crate::session::Session;
use crate::views::board;
use dimscope_core::settings::shared::Slot;

pub fn prepare(session: &Session) {
    let holder = dom::get("#board");
    dom::set_markup(&holder, &board(session.view(), &session.scene(Slot::Main)));
    for section in dom::all(&holder, "[data-colour]") {
        dom::set_style(
            &section,
            "--own",
            &format!("var({})", dom::inherited(&section, "data-colour")),
        );
    }
}
