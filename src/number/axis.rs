//! The rising axis of a table.

use super::Scalar;

pub(crate) fn ends(axis: &[f64]) -> [f64; 2] {
    [axis[0], axis[axis.len() - 1]]
}

/// The interval of a rising axis that is nearest to a value, and how far along it the value lies.
pub(crate) fn locate<T: Scalar>(axis: &[f64], value: T) -> (usize, T) {
    if axis.len() < 2 {
        return (0, 0.0.into());
    }
    let low = axis.partition_point(|&point| point <= value.value()).clamp(1, axis.len() - 1) - 1;
    (low, (value + -axis[low]) * (axis[low + 1] - axis[low]).recip())
}
