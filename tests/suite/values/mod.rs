//! Between bytes, codes and quantities.

mod floats;
mod nearest;
mod wire;
