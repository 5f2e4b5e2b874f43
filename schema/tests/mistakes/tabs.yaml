version: 1
items:
	ZONE: U1
