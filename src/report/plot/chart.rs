//! Line charts that share one x axis.

use plotters::prelude::*;

use super::canvas::{self, Area, Axes, BOTTOM, Drawn, LEFT, SCALE};

/// Panels above one another.
#[derive(Clone, Debug, Default)]
pub struct Chart {
    /// The heading; it may be empty.
    pub title: String,
    /// The name and unit of the x axis.
    pub x_label: String,
    /// From the top down.
    pub panels: Vec<Panel>,
}

/// Lines that share a y axis.
#[derive(Clone, Debug, Default)]
pub struct Panel {
    /// The name and unit of the y axis.
    pub y_label: String,
    /// The lines.
    pub lines: Vec<Line>,
}

/// One curve. It breaks at a point that is not finite.
#[derive(Clone, Debug, Default)]
pub struct Line {
    /// Its name in the legend; empty for none.
    pub label: String,
    /// Pairs of x and y.
    pub points: Vec<(f64, f64)>,
    /// Whether each point gets a dot.
    pub marked: bool,
}

impl Panel {
    /// A panel of these lines.
    pub fn new(y_label: impl Into<String>, lines: impl IntoIterator<Item = Line>) -> Self {
        Self { y_label: y_label.into(), lines: lines.into_iter().collect() }
    }
}

impl Line {
    /// A plain line through these points.
    pub fn new(label: impl Into<String>, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self { label: label.into(), points: points.into_iter().collect(), marked: false }
    }

    /// The same line with a dot on each point.
    pub fn marked(self) -> Self {
        Self { marked: true, ..self }
    }

    pub(super) fn draw(&self, axes: &mut Axes, colour: RGBColor) -> Drawn {
        let width = if self.points.len() > 400 { SCALE } else { SCALE * 3 / 2 };
        for run in self.points.split(|&(x, y)| !canvas::is_drawable(x) || !canvas::is_drawable(y)) {
            axes.draw_series(LineSeries::new(
                run.iter().copied(),
                colour.stroke_width(width as u32),
            ))?;
            if self.marked || run.len() == 1 {
                axes.draw_series(
                    run.iter().map(|&point| Circle::new(point, 3 * SCALE, colour.filled())),
                )?;
            }
        }
        Ok(())
    }
}

/// Okabe and Ito's colours, which colour-blind readers can tell apart.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
];
const WIDTH: i32 = 760;
const PLOT_WIDTH: i32 = WIDTH - LEFT - 26;
const LEGEND_ROW: i32 = 17;

impl Chart {
    /// The picture.
    pub fn to_svg(&self) -> String {
        let height = (480 / self.panels.len().max(1) as i32).clamp(130, 300);
        let legends: Vec<_> = self.panels.iter().map(legend_places).collect();
        let gap = |legend: &[(usize, i32, i32)]| {
            16 + legend.last().map_or(0, |place| (place.2 + 1) * LEGEND_ROW - 4)
        };
        let heading = if self.title.is_empty() { 0 } else { 28 };
        let total =
            heading + legends.iter().map(|legend| gap(legend) + height).sum::<i32>() + BOTTOM + 6;
        let lines = self.panels.iter().flat_map(|panel| &panel.lines);
        let padding = if lines.clone().any(|line| line.marked) { 0.02 } else { 0.0 };
        let x_range =
            canvas::extent(lines.flat_map(|line| &line.points).map(|point| point.0), padding);

        canvas::picture((WIDTH, total), |area| {
            // A letter is about half as wide as its size.
            let fitting = 2 * PLOT_WIDTH / self.title.chars().count().max(1) as i32;
            canvas::label(area, &self.title, fitting.clamp(9, 15), (LEFT, 18))?;
            let mut top = heading;
            for (index, (panel, legend)) in self.panels.iter().zip(&legends).enumerate() {
                draw_legend(area, panel, legend, top + 18)?;
                top += gap(legend);
                let values = panel.lines.iter().flat_map(|line| &line.points).map(|point| point.1);
                let ranges = [x_range.clone(), canvas::extent(values, 0.06)];
                let mut axes = canvas::axes(area, [LEFT, top, PLOT_WIDTH, height], ranges)?;
                let x_label = (index + 1 == self.panels.len()).then_some(self.x_label.as_str());
                canvas::annotate(&mut axes, x_label, &panel.y_label, true)?;
                for (line, &colour) in panel.lines.iter().zip(COLOURS.iter().cycle()) {
                    line.draw(&mut axes, colour)?;
                }
                top += height;
            }
            Ok(String::new())
        })
    }
}

/// The index, left edge and row of each named line. The legend stands above its panel, where it
/// hides no data.
fn legend_places(panel: &Panel) -> Vec<(usize, i32, i32)> {
    let (mut left, mut row) = (0, 0);
    let named = panel.lines.iter().enumerate().filter(|(_, line)| !line.label.is_empty());
    let place = |(index, line): (usize, &Line)| {
        let width = 38 + 7 * line.label.chars().count() as i32;
        if left > 0 && left + width > PLOT_WIDTH {
            (left, row) = (0, row + 1);
        }
        left += width;
        (index, LEFT + left - width, row)
    };
    named.map(place).collect()
}

fn draw_legend(area: &Area, panel: &Panel, places: &[(usize, i32, i32)], top: i32) -> Drawn {
    for &(index, left, row) in places {
        let y = top + row * LEGEND_ROW;
        let stroke = COLOURS[index % COLOURS.len()].stroke_width(3 * SCALE as u32);
        area.draw(&PathElement::new([left, left + 18].map(|x| (x * SCALE, y * SCALE)), stroke))?;
        canvas::label(area, &panel.lines[index].label, 11, (left + 23, y))?;
    }
    Ok(())
}
