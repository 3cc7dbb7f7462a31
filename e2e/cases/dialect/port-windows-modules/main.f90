use ifqwin
end
