      CHARACTER*9 S, T
      S = '1 '
      READ (S, '(I2)') I
      OPEN (1, FILE='N')
      WRITE (1, '(A)') 'AB'
      CLOSE (1)
      OPEN (1, FILE='N', IOSTAT=J)
      IF (J .EQ. 0) READ (1, '(A5)', IOSTAT=J) S
      INQUIRE (50, ACCESS=T)
      WRITE (S, '(I1)', IOSTAT=K) 10
      WRITE (8, *) 1
      PRINT '(3I3,1X,A)', I, J, K, T
      END
