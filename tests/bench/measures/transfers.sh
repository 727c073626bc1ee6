# Bus transfers in one run of the workload.

source "$bench/measures/images.sh"

cross "$bench/flash" --features peer
header Driver Transfers
for name in "${variants[@]}"; do
    count=$(transfers "$name")
    row "${titles[$name]}" "$count"
done
