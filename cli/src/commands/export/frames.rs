//! Checksums, packed frames and the clock on SPI, as JSON.

use serde_json::{Value as Json, json};

use super::layout::layout;
use crate::values::value::merged;
use regsmith_codegen::lowered::Lowered;
use regsmith_codegen::model::{Codec, Packing, Reply, ends_of};

pub fn all(part: &Lowered) -> Json {
    let crc = part.crc().map(|crc| {
        json!({
            "polynomial": crc.polynomial,
            "init": crc.init,
            "per": crc.per.keyword(),
            "first_covers": crc.first_covers.keyword(),
            "reads_only": crc.reads_only,
        })
    });
    json!({
        "i2c_crc": crc,
        "i2c_frame": part.i2c.as_ref().and_then(|i2c| i2c.codec.packing()).map(frame),
        "spi_frame": part.spi.and_then(Codec::packing).map(frame),
        "spi_mode": part.spi_clock.mode,
        "spi_max_clock": part.spi_clock.max_hertz,
        "frame_status": part.frame_status.as_ref().map(|status| layout(part, "status", &status.layout)),
        "frame_status_register": part.status_register().map(|id| &part[id].name),
    })
}

fn frame(packing: Packing) -> Json {
    let run = |mask| ends_of(mask).map(|(msb, lsb)| json!({ "msb": msb, "lsb": lsb }));
    let bit = |mask| ends_of(mask).map(|(bit, _)| bit);
    let kind = packing.parity_kind.keyword();
    let keys = json!({
        "address": run(packing.address),
        "data": run(packing.data),
        "read": bit(packing.read_flag),
        "write": bit(packing.write_flag),
        "parity": bit(packing.parity).map(|bit| json!({ "bit": bit, "kind": kind })),
        "reply": if packing.reply == Reply::Next { "next" } else { "same" },
        "echo": packing.echoes,
        "fault": bit(packing.fault_flag),
        "fault_register": packing.fault_register,
        "nop": packing.nop,
        "status": run(packing.status),
    });
    merged(json!({ "bits": packing.bits }), keys)
}
