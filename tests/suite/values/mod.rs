//! Between bytes, codes and quantities.

mod nearest;
mod wire;
