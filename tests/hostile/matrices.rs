//! polymatrix.

use overplace_polymatrix::*;
use overplace_testkit::Random;
use overplace_testkit::oracle::{self, add, resized};

#[test]
fn systems_are_solved_or_refused() {
    let (field, mut solved) = (Fp32::new(3).unwrap(), 0);
    for mut random in (0..2000).map(Random) {
        let [rows, columns, others] = [3; 3].map(|limit| random.up_to(limit));
        let other_rows = random.pick(&[rows, rows, rows, 1]);
        let mut matrix = |rows: usize, columns| {
            let mut entry = |_| {
                (0..random.up_to(3))
                    .map(|_| if random.up_to(60) == 0 { 3 } else { random.up_to(2) as u32 })
                    .collect()
            };
            let entries: Vec<Vec<u32>> = (0..rows * columns).map(&mut entry).collect();
            (entries.iter().flatten().all(|&x| x < 3), PolyMatrix::new(rows, columns, entries).unwrap())
        };
        let ((a_valid, a), (b_valid, b)) = (matrix(rows, columns), matrix(other_rows, others));
        assert_eq!(rank(&field, &a).is_ok(), a_valid);
        let singular = determinant(&field, &a).ok().map(|x| x.is_empty());
        assert_eq!(singular, (a_valid && rows == columns).then(|| rank(&field, &a).unwrap() < rows));
        match solve(&field, &a, &b) {
            Ok(x) => {
                solved += 1;
                for (i, j) in (0..rows * others).map(|n| (n / others, n % others)) {
                    let sum = (0..columns).fold(vec![0; 20], |sum, k| {
                        add(&field, &sum, &oracle::mul(&field, &a[(i, k)], &x.numerators[(k, j)]))
                    });
                    assert_eq!(sum, resized(&field, &oracle::mul(&field, &x.denominator, &b[(i, j)]), 20));
                }
                assert!(a_valid && b_valid && !x.denominator.is_empty());
            }
            Err(Error::NoSolution { .. }) => assert!(rank(&field, &a).unwrap() < rows),
            Err(_) => assert!(!a_valid || !b_valid || rows != other_rows),
        }
    }
    assert!(solved > 100);
}
