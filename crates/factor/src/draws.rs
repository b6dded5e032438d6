//! Numbers that look random, and are the same in every run.

/// A linear congruential generator.
#[derive(Default)]
pub struct Draws(u64);

impl Draws {
    /// Returns 32 bits.
    #[inline]
    pub fn half_word(&mut self) -> u64 {
        // Knuth's constants. Only the high half of the state is any good.
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        self.0 >> 32
    }
}
