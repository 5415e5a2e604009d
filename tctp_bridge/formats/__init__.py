"""What reading and writing share: safe XML, each format's codes and units, the MPXJ bridge."""
