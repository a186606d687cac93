//! Problem files, tables of points, and printers. `docs/format.md` is the reference.

mod cursor;
mod decode;
mod expansion;
mod export;
mod expression;
mod json;
mod lists;
mod print;
mod problem_file;
mod problem_writer;
mod ring_sections;
mod scripts;
mod sections;
mod svg;
mod table;

pub use export::Format;
