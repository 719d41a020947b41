//! One plot with its tabs, caption, switches and tooltip.

use super::controls::Control;
use super::{canvas, dom};
use crate::plot::{Axis, Figure, Frame, Ink, Pick, Point, Rect, Scale, Theme};
use crate::session::Session;
use crate::views::Heading;
use dimscope_core::settings::shared::{SHOW, Slot};
use dimscope_core::settings::{Domain, Name};
use web_sys::{HtmlCanvasElement, HtmlElement};

/// Slide software scales its frames to the screen, and nothing inside one can tell by how much.
const ENLARGEMENT_IN_A_FRAME: f64 = 2.0;

struct Drawn {
    figure: Figure,
    theme: Theme,
    size: Point,
    ratio: f64,
    frame: Frame,
}

pub struct PanelView {
    pub slot: Slot,
    element: HtmlElement,
    canvas: HtmlCanvasElement,
    options: Vec<Control>,
    /// The view and the panel that the tabs and switches were built for.
    built_for: (&'static str, &'static str),
    drawn: Option<Drawn>,
    /// The axes hold still while a point is dragged over them.
    pub held: bool,
    pointer: Option<Point>,
}

/// Moves `axis` back to part of the way from `old`. Returns whether it has further to go.
fn ease(axis: &mut Axis, old: &Axis, share: f64) -> bool {
    let span = axis.range[1] - axis.range[0];
    let eased = [0, 1].map(|end| old.range[end] + share * (axis.range[end] - old.range[end]));
    let far = (0..2).any(|end| (eased[end] - axis.range[end]).abs() > 0.003 * span);
    let easing = far
        && axis.title == old.title
        && axis.scale == old.scale
        && !matches!(axis.scale, Scale::Named(_));
    if easing {
        axis.range = eased;
    }
    easing
}

impl PanelView {
    pub fn new(slot: Slot) -> Self {
        let element = dom::add_from_template(&dom::get(&format!("#{}-plot", slot.name())), "panel");
        dom::set_attribute(&element, "data-slot", slot.name());
        let canvas = dom::find(&element, "canvas");
        Self {
            slot,
            element,
            canvas,
            options: Vec::new(),
            built_for: ("", ""),
            drawn: None,
            held: false,
            pointer: None,
        }
    }

    fn part(&self, selector: &str) -> HtmlElement {
        dom::find(&self.element, selector)
    }

    pub fn show_settings(&mut self, session: &Session) {
        let (view, settings) = (session.view(), session.settings());
        let (panel, tabs) = (view.panel(settings, self.slot), self.part(".tabs"));
        if self.built_for.0 != view.name() {
            dom::clear(&tabs);
            if let Some(Domain::Choice(names)) =
                settings.parameter(self.slot.key()).map(|parameter| parameter.domain)
            {
                for name in names {
                    let tab =
                        dom::add_button(&tabs, &view.words.panel(name, Heading::Tab), "set", name);
                    dom::set_attribute(&tab, "data-key", self.slot.name());
                }
            }
        }
        if std::mem::replace(&mut self.built_for, (view.name(), panel.name)) != self.built_for {
            dom::mark_pressed(&tabs, panel.name);
            dom::set_text(&self.part(".caption"), &view.words.panel(panel.name, Heading::Caption));
            let holder = self.part(".options");
            dom::clear(&holder);
            let parameters = panel.options.iter().filter_map(|key| settings.parameter(*key));
            self.options =
                parameters.map(|parameter| Control::add(&holder, view, &parameter)).collect();
            self.drawn = None;
        }
        self.options.iter().for_each(|option| option.show(view, settings));
        dom::set_attribute(
            &self.part("[data-action=fill]"),
            "aria-pressed",
            &(settings.get(SHOW) == self.slot.alone()).to_string(),
        );
    }

    /// Redraws if anything has changed, moving the axes `easing` of the way to where they belong.
    /// Returns whether they have further to go.
    pub fn draw(&mut self, session: &Session, theme: &Theme, easing: f64) -> bool {
        let (bounds, ratio) =
            (self.part(".plot").get_bounding_client_rect(), dom::window().device_pixel_ratio());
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
            moving = (ease(&mut figure.x, &old.figure.x, share)
                | ease(&mut figure.y, &old.figure.y, share))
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
        let plot = self.part(".plot");
        let kind = match pick {
            Some(Pick::Point(_)) => "point",
            Some(Pick::Column(..)) => "column",
            None => "none",
        };
        dom::set_attribute(&plot, "data-pick", kind);
        // `application` makes a screen reader pass the arrow keys on.
        dom::set_attribute(
            &self.canvas,
            "role",
            if pick.is_some() { "application" } else { "img" },
        );
        dom::set_attribute(&self.canvas, "tabindex", if pick.is_some() { "0" } else { "-1" });
        dom::set_attribute(&self.canvas, "aria-describedby", &format!("pick-{kind}"));
    }

    pub fn pick(&self) -> Option<&Pick> {
        self.drawn.as_ref()?.figure.pick.as_ref()
    }

    /// Takes the pointer's place in the window, or `None` when it leaves.
    pub fn point_at(&mut self, place: Option<Point>) {
        let bounds = self.canvas.get_bounding_client_rect();
        self.pointer = place.map(|[x, y]| [x - bounds.left(), y - bounds.top()]);
        self.show_tooltip();
    }

    pub fn is_over_data(&self) -> bool {
        self.drawn.as_ref().zip(self.pointer).is_some_and(|(drawn, pixel)| {
            let [x, y] = drawn.frame.area.nearest(pixel);
            (x - pixel[0]).hypot(y - pixel[1]) < 8.0
        })
    }

    /// The settings under the pointer.
    pub fn picked(&self) -> Vec<(Name, f64)> {
        self.drawn
            .as_ref()
            .zip(self.pointer)
            .map(|(drawn, pixel)| drawn.figure.picked_at(drawn.frame, pixel))
            .unwrap_or_default()
    }

    fn show_tooltip(&self) {
        let (tooltip, rule) = (self.part(".tooltip"), self.part(".rule"));
        let reading = self.drawn.as_ref().zip(self.pointer).filter(|_| self.is_over_data());
        let (lines, column) = reading
            .map(|(drawn, pixel)| drawn.figure.read_at(drawn.frame, pixel))
            .unwrap_or_default();
        tooltip.set_hidden(lines.is_empty());
        rule.set_hidden(column.is_none());
        let Some((Drawn { size, frame, .. }, [x, y])) = reading else { return };
        dom::set_text(&tooltip, &lines.join("\n"));
        let beside = |at: f64, own: i32, room: f64| {
            let start = if at > room / 2.0 { at - 16.0 - f64::from(own) } else { at + 16.0 };
            format!("{}px", start.min(room - f64::from(own)).max(0.0))
        };
        dom::set_style(&tooltip, "left", &beside(x, tooltip.offset_width(), size[0]));
        dom::set_style(&tooltip, "top", &beside(y, tooltip.offset_height(), size[1]));
        for (side, pixels) in [
            ("left", column.unwrap_or(0.0)),
            ("top", frame.area.top),
            ("height", frame.area.height()),
        ] {
            dom::set_style(&rule, side, &format!("{pixels}px"));
        }
    }
}
