# Flash for the parts, registers and settings that the workload leaves alone.

source "$bench/measures/images.sh"

weigh() {
    cross "$bench/flash" --bin empty --bin plain --bin setters "$@"
    transfers setters >/dev/null
    flash setters
}

whole=$(weigh)
trimmed=$(weigh --features trimmed)
header 'Driver generated from' 'Bytes more than the first'
row 'Only what the workload uses' 0
row 'All of `devices/`' $((whole - trimmed))
