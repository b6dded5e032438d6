//! A fixed sequence of arbitrary words.

/// A linear congruential generator. Stored transforms over extension fields depend on its words.
pub(super) struct Noise(u64);

impl Noise {
    pub(super) const NEW: Self = Self(0);

    pub(super) fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        // The high bits are the better ones.
        self.0.rotate_left(32)
    }
}
