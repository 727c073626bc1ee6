//! A part's frames, through the codec that its driver uses.

use regsmith::support as rt;
use regsmith_codegen::model::{Codec, Covers, Crc, FrameFormat, Packing, Parity, Per, Reply};

fn format(format: FrameFormat) -> rt::FrameFormat {
    rt::FrameFormat {
        address_bytes: format.address_bytes as usize,
        read_flag: format.read_flag,
        write_flag: format.write_flag,
        increment_flag: format.increment_flag,
        dummy_bytes: format.dummy_bytes as usize,
    }
}

fn crc(Crc { polynomial, init, per, first_covers, reads_only }: Crc) -> rt::Crc {
    let per = match per {
        Per::Byte => rt::Per::Byte,
        Per::Word => rt::Per::Word,
        Per::Transfer => rt::Per::Transfer,
    };
    let first_covers = match first_covers {
        Covers::Data => rt::Covers::Data,
        Covers::Message => rt::Covers::Message,
        Covers::Transfer => rt::Covers::Transfer,
    };
    rt::Crc { polynomial, init, per, first_covers, reads_only }
}

fn packing(it: Packing) -> rt::Packing {
    rt::Packing {
        bytes: it.bits as usize / 8,
        address: it.address,
        data: it.data,
        read_flag: it.read_flag,
        write_flag: it.write_flag,
        parity: it.parity,
        parity_is_odd: it.parity_kind == Parity::Odd,
        replies_next: it.reply == Reply::Next,
        echoes: it.echoes,
        fault_flag: it.fault_flag,
        status: it.status,
    }
}

pub fn of(codec: Codec) -> rt::Codec {
    match codec {
        Codec::Plain(own) => rt::Codec::Plain(format(own)),
        Codec::Checked(own, checksum) => rt::Codec::Checked(format(own), crc(checksum)),
        Codec::Packed(own) => rt::Codec::Packed(packing(own)),
    }
}
