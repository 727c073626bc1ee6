use regsmith_devices::bq21088::MaskId;

fn main() {
    MaskId::default().set_device_id(4);
}
