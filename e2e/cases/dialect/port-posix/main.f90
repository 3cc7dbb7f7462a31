use ifposix
implicit integer (a-z)
character(len=20) :: s
call pxfgetarg(1, s, n, error)
call pxfmkdir(s, n, ipxfconst('S_IRWXU'), error)
call pxfstructcreate('stat', status, error)
call pxfstat('word', 0, status, error)
call pxfintget(status, 'st_mode', mode, error)
call pxfstructcreate('dirent', entry, error)
call pxfopendir('word', 0, folder, error)
do count = 0, 9
  call pxfreaddir(folder, entry, error)
  if (error /= 0) exit
end do
call pxfclosedir(folder, error)
call pxfunlink('absent', 0, error)
print '(a,l2,o4,2i2)', s(:n), pxfisdir(mode), iand(mode, 511), count, error
end
