//! A problem as its caller states it.

use crate::poly::{MOST_POSITIONS, Matrix, ModuleOrder, MonomialIdeal, Numbers, Order, Ring};
use crate::runtime::{Buffer, Collect, Result, checked_size, ensure, error};

/// Find the row vectors p such that p·F lies in a submodule N of finite codimension.
#[derive(Debug, PartialEq)]
pub struct Problem {
    /// Has no columns when the residual is given in its place.
    pub(crate) matrix: Matrix,
    pub(crate) order: Order,
    pub(crate) submodule: Submodule,
}

#[derive(Debug, PartialEq)]
pub enum Submodule {
    Sites(Sites),
    Basis { elements: Matrix, order: Order },
    Matrices { dimension: usize, matrices: Vec<SparseMatrix>, residual: Numbers },
}

/// Points, each with the conditions that hold there.
#[derive(Debug, PartialEq)]
pub struct Sites {
    pub coordinates: Numbers,
    pub places: Buffer<Place>,
    pub ideals: Buffer<MonomialIdeal>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Place {
    /// `None` for every column.
    pub column: Option<u32>,
    pub ideal: usize,
}

/// A square matrix of scalars, by its entries. Entries in the same place add up.
#[derive(Debug, PartialEq)]
pub struct SparseMatrix {
    pub(crate) places: Buffer<[u32; 2]>,
    pub(crate) values: Numbers,
}

impl SparseMatrix {
    /// The matrix with `values[i]` at the row and column `places[i]`.
    pub fn new(places: &[[u32; 2]], values: &Numbers) -> Result<Self> {
        ensure!(
            places.len() == values.len(),
            InvalidArgument,
            "there are {} places for {} values",
            places.len(),
            values.len()
        );
        Ok(Self { places: Buffer::copy_of(places)?, values: values.copy()? })
    }

    /// The matrix with all these entries, row by row.
    pub fn from_dense(dimension: usize, entries: &Numbers) -> Result<Self> {
        let (needed, given) = (checked_size(&[dimension, dimension])?, entries.len());
        ensure!(
            given == needed,
            InvalidArgument,
            "a {dimension} × {dimension} matrix needs {needed} entries, not {given}"
        );
        let mut matrix = Self { places: Buffer::new(), values: Numbers::empty(entries.prime) };
        for index in (0..given).filter(|&index| !entries.is_zero(index)) {
            matrix.places.push([(index / dimension) as u32, (index % dimension) as u32])?;
            matrix.values.append(entries, index..index + 1)?;
        }
        Ok(matrix)
    }
}

impl Problem {
    /// The problem for the matrix F with no conditions yet. [`Matrix::one`] asks for an ideal.
    pub fn new(matrix: &Matrix) -> Self {
        let (ring, rank) = (matrix.ring().clone(), matrix.shape().0);
        let sites =
            Sites { coordinates: Numbers::empty(ring.prime()), places: Buffer::new(), ideals: Buffer::new() };
        Self {
            matrix: matrix.clone(),
            order: Order { ring, module: ModuleOrder::default(), rank },
            submodule: Submodule::Sites(sites),
        }
    }

    /// The problem for F, where the rows of `basis` are a Gröbner basis of N for `order` and the
    /// order of their own ring. Solving checks that they are.
    pub fn from_basis(matrix: &Matrix, basis: &Matrix, order: &ModuleOrder) -> Result<Self> {
        matrix.ring().require_variables(basis.ring(), "the basis")?;
        let (cols, (elements, entries)) = (matrix.shape().1, basis.shape());
        ensure!(
            entries == cols || elements == 0,
            InvalidArgument,
            "the basis has vectors of length {entries}, and F has {cols} columns"
        );
        let submodule =
            Submodule::Basis { elements: basis.clone(), order: Order::new(basis.ring(), order, cols)? };
        Ok(Self { submodule, ..Self::new(matrix) })
    }

    /// The problem in a quotient of this dimension, in which variable j maps the row vector v to
    /// `v·matrices[j]`. `residual` holds the images of the `rows` rows of F. Solving checks that the
    /// matrices commute.
    pub fn from_matrices(
        ring: &Ring,
        dimension: usize,
        matrices: Vec<SparseMatrix>,
        rows: usize,
        residual: &Numbers,
    ) -> Result<Self> {
        let (count, variables) = (matrices.len(), ring.variables());
        ensure!(count == variables, InvalidArgument, "there are {count} matrices for {variables} variables");
        ensure!(
            dimension <= MOST_POSITIONS,
            Limit,
            "the dimension {dimension} passes the limit of 2^24 for matrices"
        );
        ring.require_prime(residual.prime, "the residual")?;
        let (needed, given) = (Matrix::entries(rows, dimension)?, residual.len());
        ensure!(
            given == needed,
            InvalidArgument,
            "the residual needs {rows} × {dimension} entries, not {given}"
        );
        for matrix in &matrices {
            ring.require_prime(matrix.values.prime, "a multiplication matrix")?;
            if let Some([i, j]) =
                matrix.places.iter().find(|place| place.iter().any(|&index| index as usize >= dimension))
            {
                return Err(error!(
                    InvalidArgument,
                    "entry ({i}, {j}) is outside a matrix of dimension {dimension}"
                ));
            }
        }
        let empty = Matrix::from_terms(ring, (rows, 0), &[], &[], &Numbers::empty(ring.prime()))?;
        Ok(Self {
            submodule: Submodule::Matrices { dimension, matrices, residual: residual.copy()? },
            ..Self::new(&empty)
        })
    }

    /// The ring.
    pub fn ring(&self) -> &Ring {
        &self.order.ring
    }

    /// The matrix F. It has no columns if the problem comes from matrices or functionals.
    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    /// Sets the order on the row vectors p.
    pub fn set_order(&mut self, order: &ModuleOrder) -> Result<()> {
        self.order = Order::new(self.ring(), order, self.order.rank)?;
        Ok(())
    }

    /// Asks that a column of p·F (each one, for `None`) lie in `ideal`, in the variables shifted to
    /// each of these points. [`MonomialIdeal::degree`] of 1 makes it vanish there.
    pub fn add_points(
        &mut self,
        column: Option<usize>,
        coordinates: &Numbers,
        ideal: &MonomialIdeal,
    ) -> Result<()> {
        let (variables, cols, given) = (self.ring().variables(), self.matrix.shape().1, coordinates.len());
        self.ring().require_prime(coordinates.prime, "the points")?;
        let Submodule::Sites(sites) = &mut self.submodule else {
            return Err(error!(
                Unsupported,
                "a problem given by a basis, matrices or functionals takes no other conditions"
            ));
        };
        ensure!(
            given.is_multiple_of(variables),
            InvalidArgument,
            "{given} coordinates do not make points in {variables} variables"
        );
        if let Some(column) = column {
            ensure!(
                column < cols,
                InvalidArgument,
                "column {column} is out of range: F has {cols} columns, counted from 0"
            );
        }
        ideal.require_ring(&self.order.ring)?;
        // Whatever can fail comes first, so that a failure leaves the problem as it was.
        sites.ideals.reserve(1)?;
        sites.places.reserve(given / variables)?;
        sites.coordinates.append(coordinates, 0..given)?;
        let recent = (0..sites.ideals.len()).rev().take(8).find(|&index| sites.ideals[index] == *ideal);
        let place =
            Place { column: column.map(|column| column as u32), ideal: recent.unwrap_or(sites.ideals.len()) };
        sites.ideals.extend(recent.is_none().then(|| ideal.clone()))?;
        sites.places.resize(sites.places.len() + given / variables, place)
    }

    /// Asks that a column of p·F (each one, for `None`) lie in `ideal`.
    pub fn add_modulo(&mut self, column: Option<usize>, ideal: &MonomialIdeal) -> Result<()> {
        self.add_points(column, &Numbers::from_u64(self.ring(), &vec![0; self.ring().variables()])?, ideal)
    }

    /// The image of a problem over Q modulo a prime. Fails with
    /// [`BadPrime`](crate::ErrorKind::BadPrime) if it divides a denominator.
    pub fn reduce(&self, prime: u64) -> Result<Self> {
        ensure!(self.ring().prime() == 0, Unsupported, "only a problem over Q can be reduced modulo a prime");
        ensure!(prime != 0, NotPrime, "the modulus 0 is not prime");
        Ring::check_prime(prime)?;
        let submodule = match &self.submodule {
            Submodule::Sites(sites) => Submodule::Sites(Sites {
                coordinates: sites.coordinates.reduced(prime)?,
                places: Buffer::copy_of(&sites.places)?,
                ideals: Buffer::copy_of(&sites.ideals)?,
            }),
            Submodule::Basis { elements, order } => {
                super::Divisors::new(elements, order)?
                    .require_leading(&elements.coefficients().reduced(prime)?.words)?;
                Submodule::Basis {
                    elements: elements.in_ring(&order.ring.with_prime(prime))?,
                    order: order.with_prime(prime),
                }
            }
            Submodule::Matrices { dimension, matrices, residual } => {
                let reduce = |matrix: &SparseMatrix| {
                    Ok(SparseMatrix {
                        places: Buffer::copy_of(&matrix.places)?,
                        values: matrix.values.reduced(prime)?,
                    })
                };
                let matrices = matrices.iter().map(reduce).collect::<Result<_>>()?;
                Submodule::Matrices { dimension: *dimension, matrices, residual: residual.reduced(prime)? }
            }
        };
        Ok(Self {
            matrix: self.matrix.in_ring(&self.ring().with_prime(prime))?,
            order: self.order.with_prime(prime),
            submodule,
        })
    }

    /// The number of conditions, or a lower bound that is quick to find.
    pub(crate) fn estimate(&self) -> Result<f64> {
        match &self.submodule {
            Submodule::Sites(sites) => self.estimate_at(sites, |_| true),
            Submodule::Basis { elements, order } => super::Divisors::new(elements, order)?.estimate(),
            Submodule::Matrices { dimension, .. } => Ok(*dimension as f64),
        }
    }

    /// The same, for the places that pass `keep`.
    pub(crate) fn estimate_at(&self, sites: &Sites, keep: impl Fn(usize) -> bool) -> Result<f64> {
        let sizes = sites.ideals.iter().map(|ideal| ideal.estimate(self.ring().variables())).try_buffer()?;
        let copies = |place: &Place| if place.column.is_some() { 1 } else { self.matrix.shape().1 };
        let applied =
            sites.places.iter().enumerate().filter(|&(index, place)| copies(place) > 0 && keep(index));
        Ok(applied.map(|(_, place)| sizes[place.ideal] * copies(place) as f64).sum())
    }
}
