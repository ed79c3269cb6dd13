//! Natural numbers of any size, with just what counting needs.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::fmt;

use crate::compat::display_with;

/// Digits are decimal groups, so that printing needs no division.
const BASE: u64 = 1_000_000_000;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Natural {
    Small(u64),
    /// Past `u64::MAX`: digits from the lowest, with no zero at the end.
    Large(Vec<u32>),
}

impl Natural {
    /// `self += a * b`, where neither factor is zero.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn add_product(&mut self, a: &Self, b: &Self) {
        if let (Self::Small(sum), Self::Small(a), Self::Small(b)) = (&mut *self, a, b)
            && let Some(total) = a
                .checked_mul(*b)
                .and_then(|product| product.checked_add(*sum))
        {
            *sum = total;
            return;
        }
        let (mut short, mut long) = (a.digits(), b.digits());
        if short.len() > long.len() {
            core::mem::swap(&mut short, &mut long);
        }
        let mut sum = self.digits().into_owned();
        sum.resize(sum.len().max(short.len() + long.len()) + 1, 0);
        for (shift, &factor) in short.iter().enumerate() {
            let mut carry = 0;
            for (place, digit) in sum[shift..].iter_mut().enumerate() {
                let other = match long.get(place) {
                    None if carry == 0 => break,
                    other => other.map_or(0, |&other| u64::from(other)),
                };
                let total = u64::from(*digit) + u64::from(factor) * other + carry;
                (*digit, carry) = ((total % BASE) as u32, total / BASE);
            }
        }
        while sum.pop_if(|digit| *digit == 0).is_some() {}
        *self = Self::Large(sum);
    }

    #[cfg_attr(debug_assertions, inline)]
    fn digits(&self) -> Cow<'_, [u32]> {
        match self {
            Self::Small(n) => [n % BASE, n / BASE % BASE, n / BASE / BASE]
                .iter()
                .map(|&digit| digit as u32)
                .collect(),
            Self::Large(digits) => digits.into(),
        }
    }
}

impl fmt::Display for Natural {
    #[cfg_attr(debug_assertions, inline)]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Small(n) => n.fmt(f),
            Self::Large(digits) => {
                let groups = display_with(|f| {
                    digits
                        .iter()
                        .rev()
                        .try_for_each(|digit| write!(f, "{digit:09}"))
                });
                f.pad_integral(true, "", alloc::format!("{groups}").trim_start_matches('0'))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Natural;
    use alloc::string::ToString;

    #[test]
    fn products_and_sums_agree_with_u128() {
        let samples = [
            1,
            7,
            999_999_999,
            1_000_000_000,
            1 << 32,
            10u64.pow(18),
            u64::MAX / 3,
        ];
        for (a, b) in samples.iter().flat_map(|&a| samples.map(|b| (a, b))) {
            let mut sum = Natural::Small(u64::MAX - 5);
            sum.add_product(&Natural::Small(a), &Natural::Small(b));
            let mut triple = sum.clone();
            triple.add_product(&sum, &Natural::Small(2));
            let exact = u128::from(u64::MAX - 5) + u128::from(a) * u128::from(b);
            assert_eq!(
                [sum.to_string(), triple.to_string()],
                [exact.to_string(), (3 * exact).to_string()]
            );
        }
    }
}
