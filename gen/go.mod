module github.com/gaussfill/gaussfill/gen

go 1.24.0

require (
	github.com/gaussfill/gaussfill v0.0.0
	github.com/mmcloughlin/avo v0.6.0
	golang.org/x/arch v0.23.0
	golang.org/x/sys v0.41.0
)

require (
	github.com/klauspost/cpuid/v2 v2.4.2 // indirect
	golang.org/x/mod v0.27.0 // indirect
	golang.org/x/sync v0.16.0 // indirect
	golang.org/x/tools v0.36.0 // indirect
)

replace github.com/gaussfill/gaussfill => ../
