//! Each method of the trait against Plonky3's own transform.

use overplace_p3::{Backend, Dft, DftField};
use overplace_testkit::Random;
use p3_baby_bear::BabyBear;
use p3_dft::{Radix2Dit, TwoAdicSubgroupDft};
use p3_goldilocks::Goldilocks;
use p3_koala_bear::KoalaBear;
use p3_matrix::Matrix;
use p3_matrix::dense::RowMajorMatrix;

fn results<F: DftField>(
    dft: &impl TwoAdicSubgroupDft<F>,
    a: &RowMajorMatrix<F>,
    bits: usize,
    shift: F,
) -> [RowMajorMatrix<F>; 7] {
    [
        dft.dft_batch(a.clone()).to_row_major_matrix(),
        dft.coset_dft_batch(a.clone(), shift).to_row_major_matrix(),
        dft.idft_batch(a.clone()),
        dft.coset_idft_batch(a.clone(), F::GENERATOR),
        dft.lde_batch(a.clone(), bits).to_row_major_matrix(),
        dft.coset_lde_batch(a.clone(), bits, shift).to_row_major_matrix(),
        dft.coset_lde_batch_with_transform(a.clone(), bits, shift, |terms, _| terms.values[0] += F::ONE)
            .to_row_major_matrix(),
    ]
}

fn agrees<F: DftField>(element: fn(u64) -> F) {
    let random = &mut Random::named(std::any::type_name::<F>());
    for (log, width) in
        [(0, 1), (0, 5), (1, 3), (2, 17), (3, 1), (4, 100), (5, 8), (6, 7), (8, 4), (10, 1), (9, 3)]
    {
        // The largest words are unreduced in Goldilocks.
        let mut word = || {
            [random.bits(), u64::MAX - random.bits() % 3, F::ORDER_U64 - random.bits() % 2][random.up_to(2)]
        };
        let a = RowMajorMatrix::new((0..width << log).map(|_| element(word())).collect(), width);
        let (shift, bits) = (element(word()), random.up_to(3));
        let expected = results(&Radix2Dit::default(), &a, bits, shift);
        for backend in Backend::available() {
            assert!(
                results(&Dft::with_backend(backend).unwrap(), &a, bits, shift) == expected,
                "2^{log} × {width} on {backend}"
            );
        }
    }
}

#[test]
fn every_field_agrees_with_plonky3() {
    agrees(|word| BabyBear::new(word as u32));
    agrees(|word| KoalaBear::new(word as u32));
    agrees(Goldilocks::new);
}

#[test]
#[should_panic(expected = "cannot transform the matrix")]
fn three_rows_panic_as_in_plonky3() {
    Dft::default().dft(vec![BabyBear::new(1); 3]);
}
