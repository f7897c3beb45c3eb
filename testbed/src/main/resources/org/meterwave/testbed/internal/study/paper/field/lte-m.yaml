# The commercial cell, whose devices sleep as soon as they are idle.
name: LTE-M in the field
radio: {technology: lte-m, paging: {psm_after: 0s}}
