open (10, file='a.dat', form='binary', convert='ibm', status='replace')
open (12, file='b.bin', form='binary', status='replace')
write (10) 1.0
write (12) 1.0
end
