//! One plot's canvas, and the pointer over it.

use super::inbox::send;
use super::{canvas, dom, tooltip};
use crate::plot::{Figure, Frame, Ink, Pick, Point, Rect, Theme};
use crate::session::{Event, Session};
use crate::views::Heading;
use dimscope_core::settings::shared::Slot;
use std::cell::RefCell;
use std::rc::Rc;
use web_sys::{HtmlCanvasElement, HtmlElement, PointerEvent};

/// Slide software scales its frames to the screen, and nothing inside one can tell by how much.
const ENLARGEMENT_IN_A_FRAME: f64 = 2.0;

struct Drawn {
    figure: Figure,
    theme: Theme,
    size: Point,
    ratio: f64,
    frame: Frame,
}

pub struct PlotView {
    slot: Slot,
    element: HtmlElement,
    canvas: HtmlCanvasElement,
    drawn: Option<Drawn>,
    /// The axes hold still while a point is dragged over them.
    held: bool,
    pointer: Option<Point>,
}

impl PlotView {
    pub fn attach(slot: Slot, element: HtmlElement) -> Rc<RefCell<Self>> {
        let canvas: HtmlCanvasElement = dom::find(&element, "canvas");
        let view =
            Self { slot, element, canvas: canvas.clone(), drawn: None, held: false, pointer: None };
        let view = Rc::new(RefCell::new(view));
        for name in ["pointerdown", "pointermove", "pointerup", "pointercancel", "pointerout"] {
            let view = view.clone();
            dom::listen(&canvas, name, move |event: PointerEvent| {
                // The borrow must end before the event is sent, since that may draw.
                let meaning = view.borrow_mut().follow(&event);
                meaning.into_iter().for_each(send);
            });
        }
        view
    }

    /// Moves the tooltip, and gives the event if the pointer is setting values.
    fn follow(&mut self, event: &PointerEvent) -> Option<Event> {
        let kind = event.type_();
        match kind.as_str() {
            // A finger leaves as it lifts, and its reading should stay.
            "pointerout" if event.pointer_type() == "touch" => {}
            "pointerout" | "pointercancel" => self.point_at(None),
            _ => self.point_at(Some([event.client_x(), event.client_y()].map(f64::from))),
        }
        let can_pick = self.under_pointer().is_some_and(|(drawn, _)| drawn.figure.pick.is_some());
        let pressed = kind == "pointerdown" && event.button() == 0 && can_pick;
        if pressed {
            let _ = self.canvas.set_pointer_capture(event.pointer_id());
        }
        let was_held = self.held;
        self.held = pressed || (was_held && kind == "pointermove");
        if !self.held {
            return was_held.then_some(Event::PlotReleased);
        }
        let Drawn { figure, frame, .. } = self.drawn.as_ref()?;
        Some(Event::Pick(figure.picked_at(*frame, self.pointer?)))
    }

    /// Redraws if anything has changed, moving the axes `easing` of the way to where they belong.
    /// Returns whether they have further to go.
    pub fn draw(&mut self, session: &Session, theme: &Theme, easing: f64) -> bool {
        let (bounds, ratio) =
            (self.element.get_bounding_client_rect(), dom::window().device_pixel_ratio());
        // Whole device pixels, or the browser would stretch the picture by one and blur it.
        let size = [bounds.width(), bounds.height()].map(|side| (side * ratio).round() / ratio);
        if !session.shows(self.slot) || size[0] < 1.0 || size[1] < 1.0 {
            return false;
        }
        let panel = session.view().panel(session.settings(), self.slot);
        let (mut figure, mut moving) = ((panel.figure)(&session.scene(self.slot)), false);
        if session.is_at_rest() || self.drawn.is_none() {
            let title = session.view().words.panel(panel.name, Heading::Title);
            dom::set_attribute(
                &self.canvas,
                "aria-label",
                &format!("{title}. {}", figure.in_words()),
            );
            self.offer_picking(figure.pick.as_ref());
        }
        if let Some(old) = &self.drawn {
            let share = if self.held { 0.0 } else { easing };
            moving = (figure.x.ease_from(&old.figure.x, share)
                | figure.y.ease_from(&old.figure.y, share))
                && !self.held;
            if (&old.figure, &old.theme, old.size, old.ratio) == (&figure, theme, size, ratio) {
                return moving;
            }
        }
        for (side, pixels) in ["width", "height"].into_iter().zip(size) {
            dom::set_style(&self.canvas, side, &format!("{pixels}px"));
        }
        // Type grows with the plot, and shrinks a little in a small one.
        let room = (size[0] / (38.0 * theme.font)).min(size[1] / (23.0 * theme.font));
        let mut fitted = theme.enlarged(room.powf(0.6).clamp(0.82, 1.8));
        fitted.line = fitted.line.max(theme.line);
        let sharpness = ratio * if dom::is_embedded() { ENLARGEMENT_IN_A_FRAME } else { 1.0 };
        let frame = canvas::paint(&self.canvas, size, sharpness, |surface| {
            // Chromium prints a clear canvas as white, which would swallow the dark theme's ink.
            surface.rect(Rect::sized(size), theme.colour(Ink::Paper));
            figure.draw(surface, &fitted, Rect::sized(size))
        });
        self.drawn = frame.map(|frame| Drawn { figure, theme: theme.clone(), size, ratio, frame });
        self.show_tooltip();
        moving
    }

    /// The next draw paints afresh, whatever the canvas was last given.
    pub fn forget_picture(&mut self) {
        self.drawn = None;
    }

    fn offer_picking(&self, pick: Option<&Pick>) {
        let (kind, keys) = match pick {
            Some(Pick::Point(keys)) => ("point", Some(*keys)),
            Some(Pick::Column(key, _)) => ("column", Some([*key; 2])),
            None => ("none", None),
        };
        dom::set_attribute(&self.element, "data-pick", kind);
        for (attribute, key) in ["data-across", "data-up"].into_iter().zip(keys.iter().flatten()) {
            dom::set_attribute(&self.canvas, attribute, key);
        }
        // `application` makes a screen reader pass the arrow keys on.
        dom::set_attribute(
            &self.canvas,
            "role",
            if pick.is_some() { "application" } else { "img" },
        );
        dom::set_attribute(&self.canvas, "tabindex", if pick.is_some() { "0" } else { "-1" });
        dom::set_attribute(&self.canvas, "aria-describedby", &format!("pick-{kind}"));
    }

    /// Takes the pointer's place in the window, or `None` when it leaves.
    pub fn point_at(&mut self, place: Option<Point>) {
        let bounds = self.canvas.get_bounding_client_rect();
        self.pointer = place.map(|[x, y]| [x - bounds.left(), y - bounds.top()]);
        self.show_tooltip();
    }

    /// The picture and the pointer's place on it, while that is over the data.
    fn under_pointer(&self) -> Option<(&Drawn, Point)> {
        self.drawn.as_ref().zip(self.pointer).filter(|(drawn, pixel)| {
            let [x, y] = drawn.frame.area.nearest(*pixel);
            (x - pixel[0]).hypot(y - pixel[1]) < 8.0
        })
    }

    fn show_tooltip(&self) {
        match self.under_pointer() {
            Some((drawn, pixel)) => {
                tooltip::show(&self.element, &drawn.figure, drawn.frame, drawn.size, pixel)
            }
            None => tooltip::hide(&self.element),
        }
    }
}
