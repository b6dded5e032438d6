//! Format version 2: values that users may have stored. `formats.txt` holds what 344a247 computed.
//!
//! A line has a name, the first two values in hexadecimal, and then a digest of all the values.

use ark_bls12_381::Fr;
use ark_ff::PrimeField;
use overplace_ark::ArkRing;
use overplace_ntt::*;

/// Writes a line for each transform over one ring.
struct Recorder<'a, R: Ring> {
    text: &'a mut String,
    name: String,
    ring: R,
    element: fn(&R, u64) -> R::Elem,
    word: fn(R::Elem) -> u64,
}

type Step<'a, E> = &'a dyn Fn(&mut [E]) -> Result<(), Error>;

impl<R: Ring> Recorder<'_, R> {
    /// Records the transform of a fixed input, and checks that the inverse brings it back.
    fn record(&mut self, kind: &str, len: usize, forward: Step<R::Elem>, inverse: Step<R::Elem>) {
        let input = |i: u64| (self.element)(&self.ring, (i * i + 7).wrapping_mul(0xd134_2543_de82_ef95) ^ i);
        let a: Vec<_> = (0..len as u64).map(input).collect();
        let mut values = a.clone();
        forward(&mut values).unwrap();
        let words: Vec<u64> = values.iter().map(|&x| (self.word)(x)).collect();
        let digest =
            words.iter().fold(0u64, |h, &x| (h.rotate_left(23) ^ x).wrapping_mul(0x2545_f491_4f6c_dd1d));
        *self.text += &format!("{kind} {} {len}: {:x?} {digest:016x}\n", self.name, &words[..2]);
        inverse(&mut values).unwrap();
        assert!(values == a, "inverse {kind} {} {len}", self.name);
    }
}

/// Records the new transforms at the lengths that the ring has roots for, and with `older` the first release's too.
fn transforms<R: Ring + Clone>(mut recorder: Recorder<R>, older: bool) {
    let r = &recorder.ring.clone();
    let longest =
        1usize << r.roots().unwrap().two_adicity().min(if size_of::<R::Elem>() > 8 { 11 } else { 16 });
    for len in [2, 8, 64, 256, 2048, 1 << 15].into_iter().filter(|&len| len <= longest) {
        for shift in
            [3, u64::MAX].map(|word| (recorder.element)(r, word)).into_iter().filter(|&x| x != r.zero())
        {
            let kind = format!("coset_fft by {:x}", (recorder.word)(shift));
            recorder.record(&kind, len, &|a| coset_fft(r, a, shift), &|a| inverse_coset_fft(r, a, shift));
        }
        for block in
            [1, 2, 4, 8, 32, 512].into_iter().filter(|&block| block <= len && 2 * len / block <= longest)
        {
            let kind = format!("partial_half_dft to {block}");
            recorder.record(&kind, len, &|a| partial_half_dft(r, a, block), &|a| {
                inverse_partial_half_dft(r, a, block)
            });
        }
        if older {
            recorder.record("fft", len, &|a| fft(r, a), &|a| inverse_fft(r, a));
            recorder.record("dft", len, &|a| dft(r, a), &|a| inverse_dft(r, a));
        }
        if older && 2 * len <= longest {
            recorder.record("half_dft", len, &|a| half_dft(r, a), &|a| inverse_half_dft(r, a));
            recorder.record("tft", len + len / 3, &|a| tft(r, a), &|a| inverse_tft(r, a));
        }
    }
    for len in [3, 13, 60, 208].into_iter().filter(|&len| older && r.root_of_unity(len).is_some()) {
        recorder.record("dft", len, &|a| dft(r, a), &|a| inverse_dft(r, a));
    }
}

pub fn values(backend: Backend) -> String {
    let text = &mut String::new();
    // The last given root of each word has a lower order than the prime allows, so longer transforms extend it.
    let narrow = [(17, None), (3329, None), (998244353, None), (2013265921, None), (4293918721, None)];
    let given = [(3329, 17), (8380417, 1753), (2013265921, 440564289), (998244353, 86583718)];
    for (p, root) in narrow.into_iter().chain(given.map(|(p, root)| (p, Some(root)))) {
        let ring =
            root.map_or(Fp32::with_backend(p, backend), |root| Fp32::with_root_and_backend(p, root, backend));
        let (name, ring) = (format!("{p} with {root:?}"), ring.unwrap());
        transforms(Recorder { text, name, ring, element: Fp32::reduce, word: u64::from }, root.is_some());
    }
    const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;
    let wide = [(1108307720798209, None), (4179340454199820289, None), (GOLDILOCKS, None)];
    let given = [(8380417, 1753), (GOLDILOCKS, 7277203076849721926), (GOLDILOCKS, 8)];
    for (p, root) in wide.into_iter().chain(given.map(|(p, root)| (p, Some(root)))) {
        let ring =
            root.map_or(Fp64::with_backend(p, backend), |root| Fp64::with_root_and_backend(p, root, backend));
        let (name, ring) = (format!("{p} in 64 bits with {root:?}"), ring.unwrap());
        transforms(Recorder { text, name, ring, element: Fp64::reduce, word: |x| x }, root.is_some());
    }
    let (name, ring) = ("BLS12-381".to_owned(), ArkRing::<Fr>::with_backend(backend).unwrap());
    let word = |x: Fr| x.into_bigint().0.into_iter().fold(0, u64::wrapping_add);
    transforms(Recorder { text, name, ring, element: |_, x| -Fr::from(x), word }, false);
    std::mem::take(text)
}

#[test]
fn stored_values_are_the_same_on_every_back_end() {
    for backend in Backend::available() {
        let (found, expected) = (values(backend), include_str!("formats.txt"));
        let first_change = found.lines().zip(expected.lines()).find(|(found, expected)| found != expected);
        assert_eq!((first_change, found.len()), (None, expected.len()), "{backend}");
    }
}
