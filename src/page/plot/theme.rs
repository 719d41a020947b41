//! What colours mean, and what they are in the present theme.

/// The corners are about a unit from the centre, with y downward.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Marker {
    Disc,
    Polygon(&'static [[f64; 2]]),
}

impl Marker {
    /// For a style sheet, as large as its box allows.
    pub fn clip_path(self) -> String {
        let Self::Polygon(corners) = self else { return "circle(45%)".into() };
        let percent = |offset: f64| (50.0 + 40.0 * offset).round().clamp(0.0, 100.0);
        let corners = corners.iter().map(|[x, y]| format!("{}% {}%", percent(*x), percent(*y)));
        format!("polygon({})", corners.collect::<Vec<_>>().join(", "))
    }
}

/// How one series looks. It has a shape too, so that colour is never the only sign.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Style {
    /// Its place among the theme's series colours.
    pub colour: usize,
    pub marker: Marker,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ink {
    Text,
    Muted,
    Paper,
    /// For what has gone wrong.
    Alarm,
    Of(Style),
    /// A diverging scale from −1 to 1, with the paper's colour at 0.
    Heat(f64),
    /// From the paper's colour at 0 to that of an ink at 1.
    Tint(Option<Style>, f64),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Colour {
    pub rgb: [u8; 3],
    pub alpha: f64,
}

impl Colour {
    pub fn faded(self, alpha: f64) -> Self {
        Self { alpha: self.alpha * alpha, ..self }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Theme {
    paper: [u8; 3],
    text: [u8; 3],
    muted: [u8; 3],
    alarm: [u8; 3],
    series: Vec<[u8; 3]>,
    heat: [[u8; 3]; 2],
    /// In CSS pixels.
    pub font: f64,
    pub line: f64,
    /// No text is smaller, whatever its room.
    pub least_font: f64,
    opacity: f64,
}

impl Theme {
    /// `property` gives the value of a CSS property, so the style sheet is the one source.
    /// `series` names the properties that hold the series colours.
    pub fn read(property: impl Fn(&str) -> String, series: &[String]) -> Self {
        let colour = |name: &str| {
            let hex = u32::from_str_radix(property(name).trim().trim_start_matches('#'), 16);
            let [_, red, green, blue] = hex.unwrap_or(0x80_8080).to_be_bytes();
            [red, green, blue]
        };
        let size = |name: &str, fallback| {
            property(name).trim().trim_end_matches("px").parse().unwrap_or(fallback)
        };
        let rem: f64 = size("font-size", 1.0);
        Self {
            paper: colour("--paper"),
            text: colour("--text"),
            muted: colour("--muted"),
            alarm: colour("--bad"),
            series: series.iter().map(|name| colour(name)).collect(),
            heat: ["--heat-low", "--heat-high"].map(colour),
            font: rem * size("--plot-font", 12.0),
            least_font: size("--least-font", 0.0),
            opacity: 1.0,
            line: rem * size("--plot-line", 2.0),
        }
    }

    pub fn enlarged(&self, factor: f64) -> Self {
        Self { font: self.font * factor, line: self.line * factor, ..self.clone() }
    }

    /// For what lies behind the present run.
    pub fn ghostly(&self) -> Self {
        Self { opacity: 0.33, ..self.clone() }
    }

    /// With type that grows with a plot of this size, and shrinks a little in a small one.
    pub fn fitted(&self, [width, height]: [f64; 2]) -> Self {
        let room = (width / (38.0 * self.font)).min(height / (23.0 * self.font));
        let fitted = self.enlarged(libm::pow(room, 0.6).clamp(0.82, 1.8));
        Self { font: fitted.font.max(self.least_font), line: fitted.line.max(self.line), ..fitted }
    }

    pub fn colour(&self, ink: Ink) -> Colour {
        let toward = |full: [u8; 3], share: f64| {
            [0, 1, 2].map(|i| {
                (f64::from(self.paper[i]) * (1.0 - share) + f64::from(full[i]) * share) as u8
            })
        };
        let rgb = match ink {
            Ink::Text => self.text,
            Ink::Muted => self.muted,
            Ink::Alarm => self.alarm,
            Ink::Paper => self.paper,
            Ink::Of(style) => self.series.get(style.colour).copied().unwrap_or(self.text),
            Ink::Heat(level) => toward(self.heat[usize::from(level > 0.0)], level.abs().min(1.0)),
            Ink::Tint(style, share) => {
                toward(self.colour(style.map_or(Ink::Text, Ink::Of)).rgb, share)
            }
        };
        Colour { rgb, alpha: self.opacity }
    }
}
