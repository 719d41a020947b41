//! Where each method evaluates the integrand.

use crate::plot::{Figure, Ink, Key, Point, Probe, Shape};
use crate::views::common::{extent, pane_centres, panes};
use crate::views::panel::Panel;
use crate::views::scene::Scene;
use crate::views::style::ink_of;
use crate::views::table::Table;
use crate::words::grid as words;
use dimscope_core::estimators::PLAIN;
use dimscope_core::experiments::grid::{Grid, MIDPOINT, cells_per_axis};
use dimscope_core::format;
use dimscope_core::methods::sobol::{SCRAMBLES, SOBOL};
use dimscope_core::run::Series;
use dimscope_core::settings::shared::D;

pub const POINTS: Panel = Panel::new("points", points, table).without_ghosts();

const POINTS_SHOWN: u64 = 400;
/// Beside Sobol' points, which are most even at a power of two.
const POINTS_COMPARED: u64 = 256;

/// The integrand over the first two coordinates, with the others at the centre.
fn add_shading(figure: &mut Figure, grid: &Grid, panes: usize) {
    const CELLS: usize = 40;
    let integrand = grid.integrand;
    let terms: Vec<_> =
        (0..CELLS).map(|cell| integrand.term((cell as f64 + 0.5) / CELLS as f64)).collect();
    let others = integrand.d.saturating_sub(2) as f64 * integrand.term(0.5);
    let value =
        |(x, y): (f64, f64)| integrand.value(x + if integrand.d > 1 { y } else { 0.0 } + others);
    let values: Vec<_> = terms.iter().flat_map(|y| terms.iter().map(|x| value((*x, *y)))).collect();
    let [low, high] = extent(values.iter().copied());
    let shade =
        |value: &f64| if high > low { (9.0 * (value - low) / (high - low)).round() } else { 9.0 };
    let edge = |cell: usize| 2.0 * cell as f64 / CELLS as f64 - 1.0;
    // Drawn a shade at a time, since changing colour costs more than drawing.
    let mut cells_by_shade: [Vec<Shape>; 10] = Default::default();
    for (row, values) in values.chunks(CELLS).enumerate() {
        let mut column = 0;
        for run in values.chunk_by(|a, b| shade(a) == shade(b)) {
            for centre in pane_centres().take(panes) {
                let cell = Shape::Cell(
                    [centre + edge(column), edge(row)],
                    [centre + edge(column + run.len()), edge(row + 1)],
                );
                cells_by_shade[shade(&run[0]) as usize].push(cell);
            }
            column += run.len();
        }
    }
    for (cells, level) in cells_by_shade.into_iter().zip((0..).map(f64::from)) {
        for cell in cells {
            figure.add(Ink::Tint(None, 0.03 + 0.025 * level), cell);
        }
    }
}

/// The points that are drawn, in the unit square.
struct Points {
    /// Cells an axis, in the real grid and in the one that is drawn.
    k: u64,
    shown: u64,
    centres: Vec<Point>,
    random: Vec<Point>,
    /// Of the first scramble.
    sobol: Vec<Point>,
}

impl Points {
    fn of(scene: &Scene) -> Self {
        let (d, plain) = (scene.settings.get(D), scene.main.leading()[0]);
        let k = cells_per_axis(d, plain.n().max(1));
        let sobol = scene.main.of(SOBOL).next();
        let most = if sobol.is_some() { POINTS_COMPARED } else { POINTS_SHOWN };
        let shown = k.min(most.isqrt());
        let (rows, thrown) = if d == 1 { (1, shown) } else { (shown, most) };
        let thrown = sobol.map_or(thrown, |run| thrown.min(run.n().div_ceil(SCRAMBLES as u64)));
        let centre = |cell: u64, of: u64| (cell as f64 + 0.5) / of as f64;
        let centres =
            (0..shown * rows).map(|cell| [centre(cell % shown, shown), centre(cell / shown, rows)]);
        let first = |run: &Series| -> Vec<Point> {
            let sketches = run.record.sketches().take(thrown as usize);
            sketches.map(|[x, y, _]| [x.into(), if d == 1 { 0.5 } else { y.into() }]).collect()
        };
        let (random, sobol) = (first(plain), sobol.map(first).unwrap_or_default());
        Self { k, shown, centres: centres.collect(), random, sobol }
    }
}

fn table(scene: &Scene) -> Table {
    let Points { centres, random, sobol, .. } = Points::of(scene);
    let mut table = Table::new(scene, &["estimator", "x1", "x2"], &[]);
    for (estimator, points) in [(MIDPOINT, centres), (PLAIN, random), (SOBOL, sobol)] {
        for [x, y] in points {
            let y = (scene.settings.get(D) > 1).then_some(y);
            table.push(scene.settings, &[&estimator, &x, &y], &[]);
        }
    }
    table
}

fn points(scene: &Scene) -> Figure {
    let mut figure = panes(scene, [words::POINTS_X, words::POINTS_Y], ["0", "1"], 1.03);
    add_shading(&mut figure, &Grid::new(scene.settings), scene.shown().len());
    let Points { k, shown, centres, random, sobol } = Points::of(scene);
    let slots = [
        ("k", format::count(k as f64)),
        ("shown", shown.to_string()),
        ("n", format::count(random.len() as f64)),
    ];
    let grid_key = if shown < k { words::POINTS_COARSER } else { words::POINTS_GRID };
    let all = [
        (PLAIN, random, words::POINTS_RANDOM),
        (MIDPOINT, centres, grid_key),
        (SOBOL, sobol, words::POINTS_SOBOL),
    ];
    let (running, mut notes) = (scene.shown(), Vec::new());
    let all =
        all.into_iter().filter(|one| running.iter().any(|run| run.subject.estimator == one.0));
    for ((estimator, points, key), pane) in all.zip(pane_centres()) {
        let position = |[x, y]: &Point| [pane + 2.0 * x - 1.0, 2.0 * y - 1.0];
        notes.extend(points.iter().map(|at @ [x, y]| (position(at), format!("({x:.3}, {y:.3})"))));
        let (ink, positions) = (ink_of(estimator), points.iter().map(position).collect());
        let few = estimator == MIDPOINT && shown <= 12;
        figure.add(
            ink,
            if few {
                Shape::Markers(positions)
            } else {
                Shape::Dots(positions, if running.len() > 2 { 0.9 } else { 1.1 })
            },
        );
        figure.legend.push(Key::Sample(ink, scene.words.fill(key, &slots)));
    }
    Figure { probe: Probe::Notes(notes), ..figure }
}
