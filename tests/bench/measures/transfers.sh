# Bus transfers in one run of the workload.

source "$bench/measures/images.sh"

cross "$bench/flash"
header Driver Transfers
for name in "${variants[@]}"; do
    count=$(transfers "$name")
    row "${titles[$name]}" "$count"
done
