//! The tables behind trees and samples.
