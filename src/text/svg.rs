//! A picture of a staircase: a panel for each position, with dots at the leading monomials.
//!
//! Variable names hold none of `<`, `&` and quotes, so they need no escaping.

use super::print::{Text, text_of};
use crate::basis::Staircase;
use crate::poly::position;
use crate::runtime::{Buffer, Collect, Result, ensure};

const PANEL: f64 = 300.0;
const MARGIN: f64 = 46.0;
const PANELS_IN_A_ROW: usize = 3;
/// Cells narrower than this get no outlines.
const FINEST_GRID: f64 = 4.0;

impl Staircase {
    /// The staircase as an SVG picture, for up to three variables.
    pub fn to_svg(&self) -> Result<String> {
        let (variables, rank) = (self.ring().variables(), self.rank());
        ensure!(
            variables <= 3,
            Unsupported,
            "a staircase can be drawn for up to three variables, not {variables}"
        );
        // One scale for all panels, and for all axes unless that would flatten the picture.
        let mut extents = [1.0; 3];
        extents
            .iter_mut()
            .zip(self.0.leading.degrees())
            .for_each(|(extent, degree)| *extent = f64::from(degree) + 1.0);
        let longest = extents.into_iter().fold(3.0, f64::max);
        let extents =
            extents.map(|extent| if 4.0 * extent >= longest || longest <= 24.0 { longest } else { extent });
        let (width, height) = (
            PANEL * rank.clamp(1, PANELS_IN_A_ROW) as f64,
            PANEL * rank.div_ceil(PANELS_IN_A_ROW).max(1) as f64,
        );
        let mut monomials = self
            .0
            .standard
            .iter()
            .map(|m| (m, false))
            .chain(self.0.leading.iter().map(|m| (m, true)))
            .buffer()?;
        monomials.sort_unstable_by_key(|&(monomial, is_leading)| (position(monomial), is_leading, monomial));
        text_of(|out| {
            write!(
                out,
                r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}""#
            )?;
            writeln!(out, r#" font-family="sans-serif" font-size="13" text-anchor="middle">"#)?;
            writeln!(out, r#"<rect width="100%" height="100%" fill="white"/>"#)?;
            for (index, own) in monomials.chunk_by(|a, b| position(a.0) == position(b.0)).enumerate() {
                let (left, top) =
                    (PANEL * (index % PANELS_IN_A_ROW) as f64, PANEL * (index / PANELS_IN_A_ROW) as f64);
                writeln!(out, r#"<g transform="translate({left} {top})">"#)?;
                let (standard, leading) = own.split_at(own.partition_point(|entry| !entry.1));
                let title = if rank > 1 { format!("position {}: ", index + 1) } else { String::new() };
                writeln!(
                    out,
                    r#"<text x="{}" y="18">{title}{} standard, {} leading</text>"#,
                    PANEL / 2.0,
                    standard.len(),
                    leading.len()
                )?;
                Panel { out, variables, extents }.draw(self.ring().names(), standard, leading)?;
                out.push("</g>\n")?;
            }
            out.push("</svg>\n")
        })
    }
}

struct Panel<'a> {
    out: &'a mut Text,
    variables: usize,
    extents: [f64; 3],
}

type Point = [f64; 3];

impl Panel<'_> {
    fn project(&self, point: Point) -> (f64, f64) {
        let [a, b, c] = [0, 1, 2].map(|j| point[j] / self.extents[j]);
        let (side, edge) = (PANEL - 2.0 * MARGIN, 0.45 * PANEL - 8.0);
        match self.variables {
            3 => (PANEL / 2.0 + 0.866 * edge * (b - a), 0.6 * PANEL + edge * (0.5 * (a + b) - c)),
            _ => (MARGIN + side * a, PANEL - MARGIN - side * b),
        }
    }

    fn path(&mut self, corners: &[Point], style: &str) -> Result<()> {
        self.out.push("<path d=\"")?;
        for (index, &corner) in corners.iter().enumerate() {
            let (x, y) = self.project(corner);
            write!(self.out, "{}{x:.2} {y:.2}", if index == 0 { "M" } else { "L" })?;
        }
        writeln!(self.out, "z\" {style}/>")
    }

    /// A rectangle from `corner` along two axes, cut into unit cells if they are large enough to see.
    fn face(&mut self, corner: Point, sides: [(usize, f64); 2], colour: &str) -> Result<()> {
        let is_fine = |axis: usize| PANEL / 2.0 / self.extents[axis] >= FINEST_GRID;
        let cells = sides
            .map(|(axis, length)| if is_fine(axis) { length as usize } else { usize::from(length > 0.0) });
        let outline = if sides.iter().any(|side| is_fine(side.0)) { "white" } else { colour };
        for (i, j) in (0..cells[0]).flat_map(|i| (0..cells[1]).map(move |j| (i, j))) {
            let at = |steps: [usize; 2]| {
                let mut point = corner;
                (0..2).for_each(|side| {
                    point[sides[side].0] += sides[side].1 * steps[side] as f64 / cells[side] as f64
                });
                point
            };
            let corners = [[i, j], [i + 1, j], [i + 1, j + 1], [i, j + 1]].map(at);
            self.path(&corners, &format!(r#"fill="{colour}" stroke="{outline}" stroke-width="0.7""#))?;
        }
        Ok(())
    }

    fn draw(
        &mut self,
        names: &[String],
        standard: &[(&[u32], bool)],
        leading: &[(&[u32], bool)],
    ) -> Result<()> {
        let variables = self.variables;
        let point =
            |monomial: &[u32]| [0, 1, 2].map(|j| if j < variables { f64::from(monomial[j]) } else { 0.0 });
        // Stacks along the last axis: where each stands, and its height.
        let up = variables.max(2) - 1;
        let stacks = standard
            .chunk_by(|a, b| a.0[..up] == b.0[..up])
            .map(|stack| (point(stack[0].0), stack.len() as f64));
        let stacks: Buffer<(Point, f64)> = stacks.buffer()?;
        let height_at = |foot: Point| {
            stacks
                .binary_search_by(|stack| stack.0.partial_cmp(&foot).expect("no NaN"))
                .map_or(0.0, |found| stacks[found].1)
        };
        for (axis, name) in names.iter().enumerate() {
            let along = |length: f64| [0, 1, 2].map(|j| if j == axis { length } else { 0.0 });
            self.path(&[[0.0; 3], along(self.extents[axis])], r##"stroke="#555""##)?;
            let (x, y) = self.project(along(1.08 * self.extents[axis]));
            writeln!(self.out, r#"<text x="{x:.1}" y="{:.1}" font-style="italic">{name}</text>"#, y + 4.0)?;
        }
        if variables == 3 {
            for &([a, b, _], height) in &stacks {
                let (front, side) = (height_at([a + 1.0, b, 0.0]), height_at([a, b + 1.0, 0.0]));
                self.face([a, b, height], [(0, 1.0), (1, 1.0)], "#a9cbe8")?;
                self.face([a + 1.0, b, front], [(1, 1.0), (2, height - front)], "#6b9fce")?;
                self.face([a, b + 1.0, side], [(0, 1.0), (2, height - side)], "#4377a8")?;
            }
        } else {
            for step in stacks.chunk_by(|a, b| a.1 == b.1) {
                self.face(step[0].0, [(0, step.len() as f64), (1, step[0].1)], "#6b9fce")?;
            }
        }
        let radius =
            (PANEL / 4.0 / self.extents.into_iter().take(variables).fold(f64::MAX, f64::min)).clamp(1.2, 4.0);
        for (monomial, _) in leading {
            let (x, y) = self.project(point(monomial).map(|e| if variables == 3 { e } else { e + 0.5 }));
            write!(self.out, r##"<circle cx="{x:.2}" cy="{y:.2}" r="{radius:.1}" fill="#d1495b"><title>"##)?;
            self.out.monomial(names, monomial)?;
            self.out.push("</title></circle>\n")?;
            // A pure power tells the scale of its axis.
            if let [(axis, power)] =
                monomial[..variables].iter().enumerate().filter(|power| *power.1 > 0).collect::<Vec<_>>()[..]
            {
                let (dx, dy) = match (variables, axis) {
                    (3, 2) => (18.0, -2.0),
                    (3, _) => (0.0, 18.0),
                    (_, 0) => (0.0, PANEL - MARGIN + 16.0 - y),
                    _ => (MARGIN - 20.0 - x, 4.0),
                };
                writeln!(
                    self.out,
                    r##"<text x="{:.1}" y="{:.1}" font-size="11" fill="#a02c3c">{power}</text>"##,
                    x + dx,
                    y + dy
                )?;
            }
        }
        Ok(())
    }
}
