	N = 1
D	N = N +
D    1 10
	PRINT '(I0)',
	1 N
	END
