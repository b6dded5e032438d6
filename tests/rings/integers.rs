//! Verdicts over primitive integers, against big ones.

use std::fmt::Debug;

use num_bigint::BigInt;
use num_traits::{PrimInt, Zero};
use overplace_field::{Error, NumRing};
use overplace_polymatrix::{PolyMatrix, determinant, rank, solve};
use overplace_remainder::algorithms::div_exact_short;
use overplace_remainder::owned::div_exact_checked;
use overplace_testkit::Random;

type Big = Vec<BigInt>;

trait Primitive: PrimInt + Debug + Send + Sync + Into<BigInt> + TryFrom<BigInt> + 'static {}
impl<T: PrimInt + Debug + Send + Sync + Into<BigInt> + TryFrom<BigInt> + 'static> Primitive for T {}

fn trimmed(mut a: Big) -> Big {
    while a.pop_if(|top| top.is_zero()).is_some() {}
    a
}

fn big<T: Primitive>(a: &[T]) -> Big {
    trimmed(a.iter().map(|&x| x.into()).collect())
}

fn fitted<T: Primitive>(a: &Big) -> Option<Vec<T>> {
    a.iter().map(|x| x.clone().try_into().ok()).collect()
}

fn wrapped<T: Primitive>(a: &Big) -> Vec<T> {
    let (least, modulus) = (T::min_value().into(), BigInt::from(1) << (8 * size_of::<T>()));
    fitted(&a.iter().map(|x| ((x - &least) % &modulus + &modulus) % &modulus + &least).collect()).unwrap()
}

/// Returns `c + sign·a·b`.
fn plus(mut c: Big, sign: i32, a: &Big, b: &Big) -> Big {
    c.resize(c.len().max(a.len() + b.len()), BigInt::ZERO);
    for (i, j) in (0..a.len() * b.len()).map(|n| (n / b.len(), n % b.len())) {
        c[i + j] += sign * &a[i] * &b[j];
    }
    trimmed(c)
}

fn quotient(a: &Big, b: &Big) -> Option<Big> {
    let (mut rest, mut q) = (a.clone(), vec![BigInt::ZERO; (a.len() + 1).saturating_sub(b.len())]);
    for i in (0..q.len()).rev() {
        q[i] = &rest[i + b.len() - 1] / b.last().unwrap();
        (0..b.len()).for_each(|j| rest[i + j] -= &q[i] * &b[j]);
    }
    trimmed(rest).is_empty().then_some(q)
}

/// Returns `len` coefficients of up to `bits` bits, often powers of two, whose products wrap to zero.
fn poly<T: Primitive>(random: &mut Random, len: usize, bits: usize) -> Big {
    let mut coefficient = |_| {
        let size = random.up_to(bits);
        let noise = (BigInt::from(random.bits()) << 64 | BigInt::from(random.bits())) >> (128 - size);
        let x = if random.up_to(2) == 0 { BigInt::from(1) << size } else { noise };
        if T::min_value() < T::zero() && random.up_to(1) == 0 { -x } else { x }
    };
    trimmed((0..len).map(&mut coefficient).collect())
}

#[test]
fn small_cases() {
    let z = NumRing::<i64>::new();
    let constants = |rows, entries: &[i64]| {
        PolyMatrix::new(rows, entries.len() / rows, entries.iter().map(|&x| vec![x]).collect()).unwrap()
    };
    let power = |n| [vec![0; n], vec![1]].concat();
    assert_eq!(div_exact_checked(&z, &power(16), &[-16, 1]), Err(Error::InexactDivision));
    assert_eq!(div_exact_checked(&z, &power(5000), &[-16, 1]), Err(Error::Overflow { bits: 64 }));
    assert_eq!(div_exact_checked(&z, &[5, 13, 6], &[1, 2]), Ok(vec![5, 3]));
    assert_eq!(div_exact_checked(&z, &[2, 4], &[2]), Ok(vec![1, 2]));
    assert_eq!(div_exact_checked(&z, &[i64::MIN], &[-1]), Err(Error::Overflow { bits: 64 }));
    assert_eq!(div_exact_checked(&NumRing::<u8>::new(), &[2, 0, 0, 2], &[2, 2]), Ok(vec![1, 255, 1]));
    assert_eq!(
        [rank(&z, &constants(2, &[1, 1 << 32, 1 << 32, 0])), rank(&z, &constants(1, &[2]))],
        [Ok(2), Ok(1)]
    );
    let x = solve(&z, &constants(2, &[2, 3, 5, 7]), &constants(2, &[1, 0])).unwrap();
    assert_eq!((x.numerators, x.denominator), (constants(2, &[-7, 5]), vec![1]));
    assert_eq!(
        solve(&z, &constants(2, &[1, 1 << 32]), &constants(2, &[1 << 32, 0])),
        Err(Error::NoSolution { column: 0 })
    );
    assert_eq!(
        solve(&z, &constants(2, &[1 << 32, 0, 0, 1 << 32]), &constants(2, &[1, 1])),
        Err(Error::Overflow { bits: 64 })
    );
}

fn divisions<T: Primitive>() {
    let (ring, bits, mut tally) = (NumRing::<T>::new(), 8 * size_of::<T>(), [0; 2]);
    for mut random in (0..500).map(Random) {
        let longest = if random.up_to(20) == 0 { 400 } else { 5 };
        let [q, b] = [0; 2].map(|_| {
            let (len, size) = (1 + random.up_to(longest), random.pick(&[1, bits / 3, bits / 2, bits - 2]));
            poly::<T>(&mut random, len, size)
        });
        let b = [b, vec![1.into(); random.up_to(1)]].concat();
        let error = if random.up_to(3) == 0 { poly::<T>(&mut random, b.len(), 2) } else { vec![] };
        let Some(mut divisor) = fitted::<T>(&b).filter(|b| !b.is_empty()) else { continue };
        let dividend = wrapped::<T>(&plus(error, 1, &q, &b));
        let (found, expected) =
            (div_exact_checked(&ring, &dividend, &divisor), quotient(&big(&dividend), &b));
        tally[usize::from(expected.is_some())] += 1;
        match expected.as_ref().map(|q| (q, fitted::<T>(q))) {
            None => assert!(
                matches!(found, Err(Error::InexactDivision | Error::Overflow { .. })),
                "{dividend:?} by {b:?}"
            ),
            Some((q, None)) => {
                assert!(found == Ok(wrapped(q)) || matches!(found, Err(Error::Overflow { .. })))
            }
            Some((_, Some(q))) => {
                let (mut plain, mut short) = (q.clone(), q.clone());
                overplace_remainder::div_exact(&ring, &mut plain, &dividend, &mut divisor, &mut []).unwrap();
                div_exact_short(&ring, &mut short, &mut dividend.clone(), &mut divisor, &mut []).unwrap();
                assert_eq!((found.as_ref(), &plain, &short, big(&divisor)), (Ok(&q), &q, &q, b));
            }
        }
    }
    assert!(tally.iter().all(|&count| count > 50), "{tally:?}");
}

fn minor(a: &[Vec<Big>], rows: usize, columns: usize) -> Big {
    if rows == 0 {
        return vec![1.into()];
    }
    let row = &a[rows.trailing_zeros() as usize];
    let terms = (0..row.len()).filter(|j| columns >> j & 1 == 1).zip([1, -1].into_iter().cycle());
    terms.fold(vec![], |sum, (j, sign)| {
        plus(sum, sign, &row[j], &minor(a, rows & (rows - 1), columns ^ 1 << j))
    })
}

/// The rank of the first `width` columns.
fn rank_by_minors(a: &[Vec<Big>], width: usize) -> usize {
    let squares = (0..1usize << (a.len() + width)).map(|n| (n >> width, n % (1 << width)));
    let nonzero = squares.filter(|&(i, j)| i.count_ones() == j.count_ones() && !minor(a, i, j).is_empty());
    nonzero.map(|(rows, _)| rows.count_ones() as usize).max().unwrap()
}

fn matrices<T: Primitive>() {
    let (ring, bits, mut tally) = (NumRing::<T>::new(), 8 * size_of::<T>(), [0; 2]);
    for mut random in (0..300).map(Random) {
        let [rows, inner, n, len] = [3, 2, 2, 2].map(|limit| 1 + random.up_to(limit));
        let size = random.pick(&[1, 1, bits / 8, bits / 4, bits / 2 - 1]);
        let mut matrix = |rows, columns| {
            (0..rows)
                .map(|_| (0..columns).map(|_| poly::<T>(&mut random, len, size)).collect())
                .collect::<Vec<Vec<Big>>>()
        };
        let (left, right) = (matrix(rows, inner), matrix(inner, n + 1));
        let entry = |i: usize, j: usize| {
            big(&wrapped::<T>(&(0..inner).fold(vec![], |sum, k| plus(sum, 1, &left[i][k], &right[k][j]))))
        };
        let both: Vec<Vec<Big>> = (0..rows).map(|i| (0..=n).map(|j| entry(i, j)).collect()).collect();
        let [a, b] = [0..n, n..n + 1].map(|range| {
            PolyMatrix::new(
                rows,
                range.len(),
                both.iter().flat_map(|row| row[range.clone()].iter().map(wrapped::<T>)).collect(),
            )
            .unwrap()
        });
        let (expected, solvable) =
            (rank_by_minors(&both, n), rank_by_minors(&both, n + 1) == rank_by_minors(&both, n));
        assert_eq!(rank(&ring, &a), Ok(expected));
        if rows == n {
            assert_eq!(
                big(&determinant(&ring, &a).unwrap()),
                big(&wrapped::<T>(&minor(&both, (1 << n) - 1, (1 << n) - 1)))
            );
        }
        match solve(&ring, &a, &b) {
            Ok(x) => {
                assert!(solvable && x.rank == expected && !x.denominator.is_empty());
                let exact =
                    T::min_value() < T::zero() && x.denominator.last().is_some_and(|&top| top > T::one());
                for row in &both {
                    let scaled = plus(vec![], -1, &big(&x.denominator), &row[n]);
                    let rest =
                        (0..n).fold(scaled, |sum, j| plus(sum, 1, &row[j], &big(&x.numerators[(j, 0)])));
                    assert!(if exact { rest } else { big(&wrapped::<T>(&rest)) }.is_empty());
                }
                tally[0] += 1;
            }
            Err(Error::NoSolution { column: 0 }) if !solvable => tally[1] += 1,
            Err(error) => assert!(
                solvable && matches!(error, Error::Overflow { .. }) && (size > 1 || bits < 64),
                "{error}"
            ),
        }
    }
    assert!(tally.iter().all(|&count| count > 20), "{tally:?}");
}

macro_rules! over_types {
    ($($name:ident: $type:ty),+) => {$(
        #[test]
        fn $name() {
            divisions::<$type>();
            matrices::<$type>();
        }
    )+};
}

over_types!(bytes: i8, words: i64, double_words: i128, unsigned: u32);
