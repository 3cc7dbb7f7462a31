      COMMON /POS/ NEXT
      DEFINE FILE 1(10, 4, U, NEXT)
      WRITE (1'NEXT) 11, 12
      WRITE (1'NEXT) 21, 22
      FIND (1'1)
      READ (1'NEXT) I, J
      PRINT '(3I3)', I, J, NEXT
      OPEN (2, FILE='R', ORGANIZATION='RELATIVE', ACCESS='DIRECT',
     1      FORM='FORMATTED', RECL=4)
      DO 10 I = 1, 3
   10 WRITE (2'I, '(I4)') I
      DELETE (2, REC=2)
      READ (2'2, '(I4)', IOSTAT=IOS) N
      READ (2'3, '(I4)') N
      REWRITE (2, '(I4)') 10 * N
      UNLOCK 2
      CLOSE (2)
      OPEN (2, FILE='R', ORGANIZATION='RELATIVE', RECL=4)
      READ (2, '(I4)') I, J
      READ (1'5, IOSTAT=K) N
      READ (3'1, IOSTAT=L) N
      PRINT '(5I3)', IOS, I, J, K, L
      END
