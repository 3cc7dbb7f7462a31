      INTEGER V(5), W(3)
      DATA W /2, 3, 4/
      READ (*, 10) N, (V(I), I = 1, N)
   10 FORMAT (I1, <N>I2)
      PRINT 20, (V(I), I = 1, N)
   20 FORMAT (3I<W(I)>)
      PRINT 30, 7
   30 FORMAT (<N-3>('never'), <N>X, 3HA<B, T<2*N+2>, I1)
      N = -1
      WRITE (*, '(I<N>)', IOSTAT=IOS) 1
      PRINT '(I2)', IOS
      END
