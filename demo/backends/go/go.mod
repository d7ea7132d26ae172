module signup

go 1.22
